Model status
Optimal

# Primal solution values
Feasible
Objective 2000
# Columns 6
open_north 1
open_east 0
open_south 0
ship_north 120
ship_east 0
ship_south 0
# Rows 5
demand 120
link_north -99999880
link_east 0
link_south 0
trucks 240

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
