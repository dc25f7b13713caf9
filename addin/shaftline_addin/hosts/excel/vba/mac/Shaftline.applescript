-- Excel waits for this script and answers no other program meanwhile, so Python is left running.
-- The starter stays with it, keeps its log, and tells the user if it fails before it can speak.
on startCommand(request)
	set interpreter to quoted form of ({{interpreter}})
	set starter to quoted form of ({{starter}})
	do shell script "test -x " & interpreter
	do shell script "/bin/sh -c " & starter & " Shaftline " & interpreter & " {{arguments}} " & quoted form of request & " >/dev/null 2>&1 &"
	return "started"
end startCommand
