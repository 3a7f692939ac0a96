Maximize
 objective: + 6 select_a + 2 select_b + 0 select_c
Subject To
 requires_any_a: + 1 select_a - 1 select_b - 1 select_c <= 0
 capacity_t: + 4 select_a + 8 select_b + 1 select_c <= 10
Binaries
 select_a
 select_b
 select_c
End
