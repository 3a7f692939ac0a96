Maximize
 objective: + 6 select_a + 2 select_b - 1.5 surplus_few
Subject To
 rule_most_few: + 1 select_a + 1 select_b - 1 surplus_few <= 1
 capacity_t: + 4 select_a + 8 select_b <= 10
Binaries
 select_a
 select_b
End
