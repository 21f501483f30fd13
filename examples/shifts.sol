Infeasible - objective value 1550.00000000
      0 day_cover                   6                     100
      1 night_cover                 5                     130
      2 weekend_cover               2                     150
**       3 weekday_staff              11                       0
      0 day                         6                       0
      1 night                       5                       0
      2 weekend                     2                       0
