# Needs a service in DUALCERT_URL and a command in DUALCERT_COMMAND. If DUALCERT_RECORD names a file, the requests for
# the everyday models are written there, each with the outcome that was expected of it.

using JuMP, LinearAlgebra, Test
import Clarabel, Dualcert, HiGHS, Ipopt, JSON, Sockets

include("models.jl")

const IPOPT = optimizer_with_attributes(Ipopt.Optimizer, "tol" => 1e-10, "bound_relax_factor" => 0.0, "sb" => "yes")
const CLARABEL = optimizer_with_attributes(Clarabel.Optimizer, "tol_gap_abs" => 1e-9, "tol_gap_rel" => 1e-9)
const RECORDED = String[]

struct UnknownSet <: MOI.AbstractVectorSet
    dimension::Int
end
Base.copy(set::UnknownSet) = set

function solved(build, solver = HiGHS.Optimizer; model = Model(solver))
    set_silent(model)
    optimum = build(model)
    optimize!(model)
    return model, optimum
end

"""Makes the call, tests its outcome, and records both."""
function expect(name, operation, model, expected; keywords...)
    reply = getfield(Dualcert, Symbol(operation))(model; keywords...)
    @test (reply.verdict, reply.claim) == (expected.verdict, expected.claim) || error(string(reply))
    haskey(expected, :objective) && @test reply.objective["primal"] ≈ expected.objective atol = 1e-5
    haskey(expected, :optimum) && @test reply["optimum"] == expected.optimum
    call = Dualcert.build_call(operation, model, nothing; keywords...)
    files = Dict(part => JSON.parse(file.text) for (part, file) in call.files)
    push!(RECORDED, JSON.json((; name, route = Dualcert.route(call), expected, fields = call.settings, files)))
    return reply
end

function accepts_and_rejects(build, solver, claim; spoil_by = 0.1)
    @testset "$build" begin
        model, objective = solved(build, solver)
        name = "$build by $(solver_name(model))"
        expect(name, "verify", model, (; verdict = "accepted", claim, objective))
        x = first(all_variables(model))
        primal = Dict(x => value(x) + spoil_by)
        expect("$name, spoiled", "verify", model, (; verdict = "rejected", claim); primal)
    end
end

@testset "Dualcert" begin
    @testset "everyday models" begin
        for build in (
            bakery, anonymous, repeated_names, without_names, transport, ranges_and_fixed, infinite_bounds,
            vector_rows, after_deleting, parameter, portfolio, concave_profit, complex_equality,
        )
            accepts_and_rejects(build, HiGHS.Optimizer, "optimal")
        end
        for build in (
            transport, parameter, portfolio, quadratic_row, second_order, rotated, one_norm, infinity_norm, exponential,
            power, geometric_mean, relative_entropy, nuclear_norm, log_determinant, semidefinite_variable,
            square_matrix_inequality, symmetric_equality, hermitian,
        )
            accepts_and_rejects(build, CLARABEL, "optimal")
        end
        for build in (knapsack, semicontinuous, indicator)
            accepts_and_rejects(build, HiGHS.Optimizer, "primal_feasible"; spoil_by = build == indicator ? 1 : -0.5)
        end
        for build in (bakery, rosenbrock, entropy, largest_area, nonlinear_parameter, legacy_macros)
            accepts_and_rejects(build, IPOPT, "locally_optimal")
        end
    end

    @testset "rays" begin
        for solver in (HiGHS.Optimizer, CLARABEL)
            for (build, claim) in (infeasible => "primal_infeasible", unbounded => "dual_infeasible")
                model, _ = solved(build, solver)
                name = "$build by $(solver_name(model))"
                expect(name, "verify", model, (; verdict = "accepted", claim))
                expect("$name, proved", "prove", model, (; verdict = "proved", claim))
            end
        end
    end

    @testset "an integer model" begin
        model, _ = solved(knapsack)
        expect("knapsack, proved", "prove", model, (; verdict = "proved", claim = "optimal", optimum = "14"))
        @constraint(model, [4, 6, 8]' * model[:take] + 2model[:extra] >= 13)
        @test_throws "OPTIMIZE_NOT_CALLED" Dualcert.verify(model)
        optimize!(model)
        @test_throws "Dualcert.prove needs none" Dualcert.verify(model)
        expect("odd knapsack", "prove", model, (; verdict = "proved", claim = "primal_infeasible"))
    end

    @testset "names, direct mode and unsolved models" begin
        model, _ = solved(anonymous; model = direct_model(HiGHS.Optimizer()))
        @test Dualcert.verify(model).accepted
        @test Dualcert.verify(model; claim = :reported).claim == "optimal"
        report = Dualcert.verify(model; primal = Dict(x => 1.5 for x in all_variables(model)))
        @test occursin(r"primalFeasibility +FAIL .* 3 _\[1\] \+ _\[2\] (≥|>=) 7", string(report))
        model = Model()
        bakery(model)
        expect("unsolved, with a start", "prove", model, (; verdict = "proved", claim = "optimal", optimum = "900"))
        @test Dualcert.verify(model; primal = Dict(model[:rolls] => 1, model[:loaves] => 1)).accepted
        @test_throws "no value for loaves" Dualcert.verify(model; primal = Dict(model[:rolls] => 1))
        @constraint(model, [model[:rolls]] in UnknownSet(1))
        @test_throws "UnknownSet" Dualcert.prove(model)
    end

    @testset "the dual is a JuMP model" begin
        for build in (bakery, portfolio, second_order, semidefinite_variable, geometric_mean)
            model, optimum = solved(build, CLARABEL)
            dual = Dualcert.dualize(model)
            @test length(dual.ext[:dualcert_map]["variables"]) == num_variables(dual)
            if build == geometric_mean
                # This set makes the document's version 1.8.
                @test MOI.DualGeometricMeanCone in last.(list_of_constraint_types(dual))
                continue
            end
            set_optimizer(dual, CLARABEL)
            set_silent(dual)
            optimize!(dual)
            @test objective_value(dual) ≈ optimum atol = 1e-6
        end
    end

    @testset "by $way" for (way, url) in ("service" => ENV["DUALCERT_URL"], "command" => "")
        model, _ = solved(bakery)
        @test !Dualcert.verify(model; url, dual = Dict(model[:flour] => 18)).accepted
        @test !Dualcert.verify(model; url, primal = Dict(model[:rolls] => NaN)).accepted
        @test_throws Dualcert.Problem Dualcert.verify(model; url, tolerence = 1)
        @test Dualcert.dualize(model; url) isa Model
        for format in ("json", "vipr")
            proof = Dualcert.prove(model; url, proof = format)
            @test proof.proved && proof.optimum == 900 && proof.primal_feasible && proof.report.accepted
            @test Dualcert.check_proof(proof, model; url).valid
            path = Dualcert.save(joinpath(mktempdir(), "bakery.$format"), proof)
            @test Dualcert.check_proof(path, model; url).optimum == 900
            @test !Dualcert.check_proof(path, solved(anonymous)[1]; url).valid
        end
        found = Dualcert.sensitivity(model; url, rows = ["flour"])
        @test found.prices_unique && only(found.rows)["increase"]["rate"] ≈ 18
        @test occursin(r"flour +yes +18", string(found))
        file = joinpath(mktempdir(), "bakery.lp")
        write_to_file(model, file)
        @test Dualcert.verify(file, Dict("x" => Dict("rolls" => 1, "loaves" => 1)); url).accepted
        stem = joinpath(mktempdir(), "bakery")
        write_to_file(model, "$stem.nl")
        write("$stem.row", "first\nsecond\nprofit\n")
        @test Dualcert.verify("$stem.nl", Dict("x" => [0, 0]); url, details = :all).constraints[1]["name"] == "first"
        # SoPlex's two files.
        answer, duals = joinpath.(mktempdir(), ("x.txt", "y.txt"))
        write(answer, "\nPrimal solution (name, value):\nrolls 12\nloaves 7\nAll other variables are zero.\n")
        write(duals, "\nDual solution (name, value):\nflour 18\noven 4\nAll other dual values are zero.\n")
        report = Dualcert.verify(file, answer; url, duals)
        @test report.accepted && report.claim == "optimal"
    end

    @testset "a stream that ends early is shown, and not sent again" begin
        port, server = Sockets.listenany(Sockets.localhost, 20000)
        requests, events = 0, []
        @async while isopen(server)
            socket = Sockets.accept(server)
            requests += 1
            readuntil(socket, "--\r\n")
            write(socket, "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nConnection: close\r\n\r\n")
            write(socket, "event: progress\ndata: {\"stage\":\"searching\",\"seconds\":5}\n\n")
            close(socket)
        end
        url, progress = "http://127.0.0.1:$port", event -> push!(events, event)
        @test_throws "not sent again" Dualcert.prove(solved(bakery)[1]; url, progress)
        close(server)
        @test requests == 1 && only(events)["stage"] == "searching"
    end
end

haskey(ENV, "DUALCERT_RECORD") && write(ENV["DUALCERT_RECORD"], join(RECORDED, "\n"), "\n")
