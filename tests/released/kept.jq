# Prints each reply of $old that its fellow in $new does not keep. A later reply may have more keys. Under the keys
# below only the type is promised: wording, versions, measurements, and which of many models is found.
def free: IN("message", "reason", "version", "dlc", "z3", "seconds", "counters", "model");

def keeps($before):
    . as $now
    | type == ($before | type) and
        if type == "object" then all($before | to_entries[]; . as {$key, $value} | $now | has($key) and
            (.[$key] | if $key | free then type == ($value | type) else keeps($value) end))
        elif type == "array" then length == ($before | length) and all(keys[]; . as $i | $now[$i] | keeps($before[$i]))
        else . == $before end;

range($old | length) as $i | select($new[$i] | keeps($old[$i]) | not) | {released: $old[$i], now: $new[$i]}
