Maximize
 objective: + 3 shipped_a.Q1 + 3 shipped_a.Q2 + 1 shipped_b.Q1 + 1 shipped_b.Q2
Subject To
 fixed_a: + 1 shipped_a.Q2 = 1
 order_a.Q2: + 1 shipped_a.Q1 - 1 shipped_a.Q2 <= 0
 order_b.Q2: + 1 shipped_b.Q1 - 1 shipped_b.Q2 <= 0
 past_b.Q1: + 1 shipped_b.Q1 = 0
 capacity_t.Q1: + 8 shipped_b.Q1 <= 0
 capacity_t.Q2: - 8 shipped_b.Q1 + 8 shipped_b.Q2 <= 8
Binaries
 shipped_a.Q1
 shipped_a.Q2
 shipped_b.Q1
 shipped_b.Q2
End
