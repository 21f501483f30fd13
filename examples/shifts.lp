\ The day and night shifts together need more staff than there are.
Minimize
 wages: 100 day + 130 night + 150 weekend
Subject To
 day_cover: day >= 6
 night_cover: night >= 5
 weekend_cover: weekend >= 2
 weekday_staff: day + night <= 10
End
