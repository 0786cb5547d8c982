@rem The "exec" of the npm scripts, for cmd.exe, which has none.
@%*
