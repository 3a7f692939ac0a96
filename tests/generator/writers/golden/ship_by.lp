Maximize
 objective: + 3 shipped_a.Q1 + 3 shipped_a.Q2 + 1 shipped_b.Q1 + 1 shipped_b.Q2
Subject To
 order_a.Q2: + 1 shipped_a.Q1 - 1 shipped_a.Q2 <= 0
 order_b.Q2: + 1 shipped_b.Q1 - 1 shipped_b.Q2 <= 0
 ship_by_a.Q1: + 1 shipped_a.Q1 = 1
 capacity_t.Q1: + 4 shipped_a.Q1 + 8 shipped_b.Q1 <= 10
 capacity_t.Q2: - 4 shipped_a.Q1 + 4 shipped_a.Q2 - 8 shipped_b.Q1 + 8 shipped_b.Q2 <= 10
Binaries
 shipped_a.Q1
 shipped_a.Q2
 shipped_b.Q1
 shipped_b.Q2
End
