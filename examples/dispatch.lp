\ One hour of dispatch. The load is exactly what the coal plant can supply.
Minimize
 cost: 30 coal + 80 gas
Subject To
 load: coal + gas = 100
 coal_capacity: coal <= 100
 gas_capacity: gas <= 100
End
