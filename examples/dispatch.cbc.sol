Optimal - objective value 3000.00000000
      0 load                      100                      30
      1 coal_capacity             100                       0
      2 gas_capacity                0                       0
      0 coal                      100                       0
      1 gas                         0                      50
