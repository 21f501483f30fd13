\ Open depots to meet a demand. A closed depot ships nothing, which a big-M of 1e8 enforces.
Minimize
 cost: 200 open_north + 200 open_east + 400 open_south
     + 15 ship_north + 3 ship_east + 11 ship_south
Subject To
 demand: ship_north + ship_east + ship_south >= 120
 link_north: ship_north - 1e8 open_north <= 0
 link_east: ship_east - 1e8 open_east <= 0
 link_south: ship_south - 1e8 open_south <= 0
 trucks: 2 ship_north + 3 ship_east + 4 ship_south <= 280
Binaries
 open_north open_east open_south
End
