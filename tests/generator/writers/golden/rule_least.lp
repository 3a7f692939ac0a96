Maximize
 objective: + 6 select_a + 2 select_b
Subject To
 rule_least_share: + 1 select_a - 6 select_b <= 0
 capacity_t: + 4 select_a + 8 select_b <= 10
Binaries
 select_a
 select_b
End
