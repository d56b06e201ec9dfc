# Prints each line `METHOD <tab> PATH <tab> STATUS <tab> BODY` that the OpenAPI description in $api does not
# allow. It knows the keywords of JSON Schema that the description uses.
def resolved: if has("$ref") then .["$ref"] as $ref | $api[0] | getpath($ref | split("/")[1:]) else . end;

def fits($schema):
    ($schema | resolved) as $s | . as $value
    | ($s.type == null or any([$s.type] | flatten[]; . == ($value | type) or (. == "integer" and ($value | type) == "number")))
    and ($s.enum == null or any($s.enum[]; . == $value))
    and all($s.allOf[]?; . as $part | $value | fits($part))
    and ($s.oneOf == null or ([$s.oneOf[] as $part | select(fits($part))] | length) == 1)
    and (type != "array" or $s.items == null or all(.[]; fits($s.items)))
    and (type != "object" or (($s.required // []) - keys == [] and all(to_entries[];
        $s.properties[.key] as $part | if $part then .value | fits($part) else $s.additionalProperties != false end)));

. as $line
| split("\t") as [$method, $path, $status, $body]
| $api[0].paths[$path | sub("[0-9a-f]{64}"; "{id}")][$method | ascii_downcase] as $operation
| if $operation == null then $status == "404" or $status == "405"
  elif $operation.responses[$status] == null then false
  else ($operation.responses[$status] | resolved.content["application/json"].schema) as $schema
      | $schema == null or ($body | fromjson | fits($schema))
  end
| select(not) | $line
