let r = ref 1 in r := 2; print !r
