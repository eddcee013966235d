"""A user's file to a record, with what was understood. Nothing is guessed: a doubt is a Question."""
