Optimal - objective value 1720.00000000
      0 open_north               1                     200
      1 open_east                1                     200
      2 open_south               0                     400
      3 ship_north              80           7.1054274e-15
      4 ship_east               40           7.1054274e-15
      5 ship_south               0                      20
