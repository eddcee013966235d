from hydrodesk.cli import main

raise SystemExit(main())
