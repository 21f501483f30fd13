c Problem:    
c Rows:       3
c Columns:    2
c Non-zeros:  4
c Status:     OPTIMAL
c Objective:  cost = 3000 (MINimum)
c
s bas 3 2 f f 3000
i 1 s 100 80
i 2 u 100 -50
i 3 b 0 0
j 1 b 100 0
j 2 b 0 0
e o f
