# Everyday models. Each function fills a model and returns its optimum, which is known in closed form.

const SYMMETRIC = [2.0 1 0.5; 1 3 -1; 0.5 -1 4]

function bakery(m)
    @variable(m, rolls >= 0, start = 99)
    @variable(m, loaves >= 0)
    @constraint(m, flour, rolls + 4loaves <= 40)
    @constraint(m, oven, 3rolls + 2loaves <= 50)
    @objective(m, Max, 30rolls + 80loaves - 20)
    return 900
end

function anonymous(m)
    x = @variable(m, [1:2], lower_bound = 0)
    @constraint(m, x[1] + 2x[2] >= 4)
    @constraint(m, 3x[1] + x[2] >= 7)
    @objective(m, Min, sum(x))
    return 3
end

function repeated_names(m)
    x = [@variable(m, base_name = "x", upper_bound = 9) for _ in 1:2]
    @constraint(m, x[1] <= 1, base_name = "cap")
    @constraint(m, x[1] + x[2] <= 3, base_name = "cap")
    @objective(m, Max, 2x[1] + x[2])
    return 4
end

function without_names(m)
    set_string_names_on_creation(m, false)
    return bakery(m)
end

function transport(m)
    cities, cost = ["Oslo", "New York", "Köln"], [1 2 3; 4 1 1]
    @variable(m, 0 <= ship[1:2, cities] <= 25)
    @constraint(m, supply[i in 1:2], sum(ship[i, :]) <= [30, 40][i])
    @constraint(m, demand[j in 1:3], sum(ship[:, cities[j]]) == 10j)
    @objective(m, Min, sum(cost[i, j] * ship[i, cities[j]] for i in 1:2, j in 1:3))
    return 75
end

function ranges_and_fixed(m)
    @variable(m, x)
    @variable(m, y == 2)
    @constraint(m, 1 <= x + y <= 5)
    @objective(m, Max, 2x - y)
    return 4
end

function infinite_bounds(m)
    @variable(m, x)
    @constraint(m, -Inf <= 2x <= 6)
    @constraint(m, x in MOI.LessThan(Inf))
    @objective(m, Max, x)
    return 3
end

function vector_rows(m)
    @variable(m, x[1:2])
    @constraint(m, [1 2; 3 1] * x >= [4, 7])
    @constraint(m, x in Nonnegatives())
    @objective(m, Min, sum(x))
    return 3
end

function after_deleting(m)
    @variable(m, spare <= 1)
    @constraint(m, old, spare >= 5)
    optimum = bakery(m)
    delete(m, old)
    delete(m, spare)
    return optimum
end

function parameter(m)
    @variable(m, x)
    @variable(m, p in Parameter(3.0))
    @constraint(m, x >= 2p)
    @objective(m, Min, x + p)
    return 9
end

function portfolio(m)
    @variable(m, w[1:2] >= 0)
    @constraint(m, sum(w) == 2)
    @objective(m, Min, w' * [1 0.5; 0.5 1] * w + 1)
    return 4
end

function concave_profit(m)
    @variable(m, 0 <= x <= 2)
    @constraint(m, x >= 1)
    @objective(m, Max, 6x - x^2)
    return 8
end

function quadratic_row(m)
    @variable(m, x[1:2])
    @constraint(m, sum(x .^ 2) <= 4)
    @objective(m, Max, 3x[1] + 4x[2])
    return 10
end

"""Optimizes t with (t, entries) in a cone."""
function epigraph(m, sense, entries, cone)
    @variable(m, t)
    @variable(m, x[eachindex(entries)])
    @constraint(m, x .== entries)
    @constraint(m, [t; x] in cone)
    return @objective(m, sense, t)
end

second_order(m) = (epigraph(m, MIN_SENSE, [3, 4], SecondOrderCone()); 5)
rotated(m) = (epigraph(m, MIN_SENSE, [2, 4], RotatedSecondOrderCone()); 4)
one_norm(m) = (epigraph(m, MIN_SENSE, [3, -4], MOI.NormOneCone(3)); 7)
infinity_norm(m) = (epigraph(m, MIN_SENSE, [3, -4], MOI.NormInfinityCone(3)); 4)
exponential(m) = (epigraph(m, MAX_SENSE, [1, 5], MOI.ExponentialCone()); log(5))
power(m) = (epigraph(m, MIN_SENSE, [1, 2], MOI.PowerCone(0.25)); 16)
geometric_mean(m) = (epigraph(m, MAX_SENSE, [1, 2, 4], MOI.GeometricMeanCone(4)); 2)
relative_entropy(m) = (epigraph(m, MIN_SENSE, [1, 2], MOI.RelativeEntropyCone(3)); 2log(2))
nuclear_norm(m) = (epigraph(m, MIN_SENSE, [3, 0, 0, -4], MOI.NormNuclearCone(2, 2)); 7)
log_determinant(m) = (epigraph(m, MAX_SENSE, [1, 2, 1, 3], MOI.LogDetConeTriangle(2)); log(5))

function semidefinite_variable(m)
    @variable(m, X[1:3, 1:3], PSD)
    @constraint(m, tr(X) == 1)
    @objective(m, Min, dot(SYMMETRIC, X))
    return eigmin(SYMMETRIC)
end

function square_matrix_inequality(m)
    @variable(m, t)
    @constraint(m, t * Matrix(I, 3, 3) - SYMMETRIC in PSDCone())
    @objective(m, Min, t)
    return eigmax(SYMMETRIC)
end

function symmetric_equality(m)
    @variable(m, X[1:3, 1:3], Symmetric)
    @constraint(m, X == Symmetric(SYMMETRIC))
    @objective(m, Min, sum(X))
    return sum(SYMMETRIC)
end

function hermitian(m)
    H = [2 1+im; 1-im 3]
    @variable(m, t)
    @constraint(m, Hermitian(t * Matrix(I, 2, 2) - H) in HermitianPSDCone())
    @objective(m, Min, t)
    return 4
end

function complex_equality(m)
    @variable(m, z[1:2] in ComplexPlane())
    @constraint(m, (1 + im) * z[1] == 2im)
    @constraint(m, [im * z[2]] == [3 + im])
    @objective(m, Min, real(sum(z)) + 2imag(sum(z)))
    return -2
end

function knapsack(m)
    @variable(m, take[1:3], Bin)
    @variable(m, 0 <= extra <= 2, Int)
    @constraint(m, [4, 6, 8]' * take + 2extra <= 13)
    @objective(m, Max, [5, 8, 9]' * take + extra)
    return 14
end

function semicontinuous(m)
    @variable(m, x in Semicontinuous(2.0, 5.0))
    @constraint(m, x >= 1)
    @objective(m, Min, x)
    return 2
end

function indicator(m)
    @variable(m, 0 <= x <= 10)
    @variable(m, on, Bin)
    @constraint(m, !on --> {x <= 3})
    @objective(m, Max, x - 2on)
    return 8
end

function rosenbrock(m)
    @variable(m, x[1:2])
    @objective(m, Min, 100(x[2] - x[1]^2)^2 + (1 - x[1])^2)
    return 0
end

function entropy(m)
    @variable(m, p[1:3] >= 1e-6, start = 0.5)
    @constraint(m, sum(p) == 1)
    @objective(m, Max, -sum(p .* log.(p)))
    return log(3)
end

function largest_area(m)
    @variable(m, x[1:2] >= 0, start = 1)
    @constraint(m, sum(x) <= 4)
    @objective(m, Max, x[1] * x[2])
    return 4
end

function nonlinear_parameter(m)
    @variable(m, x)
    @variable(m, p in Parameter(2.0))
    @constraint(m, exp(p * x) <= 9)
    @objective(m, Max, x)
    return log(3)
end

function legacy_macros(m)
    @variable(m, x[1:2], start = 1)
    @constraint(m, x[1] == x[2])
    @NLconstraint(m, exp(x[1]) + exp(x[2]) <= 6)
    @NLobjective(m, Max, x[1] + x[2])
    return 2log(3)
end

function infeasible(m)
    bakery(m)
    return @constraint(m, orders, m[:rolls] >= 20)
end

function unbounded(m)
    @variable(m, x[1:2] >= 0)
    @constraint(m, x[1] - 2x[2] <= 1)
    return @objective(m, Max, sum(x))
end
