-- `letcc` names the stack that waits for its value: here, "add 2 to it".
-- `continue` drops the pending `3 +` and returns 0 to that stack.
2 + letcc k in 3 + continue k 0
-- => 2
