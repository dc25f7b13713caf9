log="$HOME/Library/Logs/Shaftline.log"
echo "$(date): $*" >>"$log" || log=/dev/null
"$@" </dev/null >>"$log" 2>&1 && exit
osascript -e 'on run argv' -e activate \
  -e 'display dialog (item 1 of argv) with title "Shaftline" buttons {"OK"} default button 1 with icon stop' \
  -e 'end run' "Python did not start, or stopped early. To find out why, run \"shaftline doctor\" in Terminal. $log ends:

$(tail -n 1 "$log")" || open "$log"
