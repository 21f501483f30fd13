"""What a solver said of a model, and what it left to check."""
Base.@kwdef struct Run
    """The status, in words that the service knows."""
    status::Union{String,Nothing} = nothing
    """The fields x, y and objective of a request."""
    answer::Dict{String,Any} = Dict{String,Any}()
    """The claim that the answer can show."""
    claim::Union{String,Nothing} = nothing
end

const STATUSES = Dict(
    MOI.OPTIMAL => "optimal",
    MOI.ALMOST_OPTIMAL => "optimal",
    MOI.LOCALLY_SOLVED => "locally optimal",
    MOI.ALMOST_LOCALLY_SOLVED => "locally optimal",
    MOI.INFEASIBLE => "infeasible",
    MOI.ALMOST_INFEASIBLE => "infeasible",
    MOI.LOCALLY_INFEASIBLE => "infeasible",
    MOI.DUAL_INFEASIBLE => "dual infeasible",
    MOI.ALMOST_DUAL_INFEASIBLE => "dual infeasible",
    MOI.INFEASIBLE_OR_UNBOUNDED => "infeasible or unbounded",
)
const STOPPED = "limit reached"
const WITHOUT_OPTIMUM = ("infeasible", "dual infeasible", "infeasible or unbounded")
const CERTIFICATES = (MOI.INFEASIBILITY_CERTIFICATE, MOI.NEARLY_INFEASIBILITY_CERTIFICATE)
const DiscreteSet = Union{MOI.Integer,MOI.ZeroOne,MOI.Semicontinuous,MOI.Semiinteger,MOI.SOS1,MOI.SOS2,MOI.Indicator}

set_type(::MOI.ConstraintIndex{F,S}) where {F,S} = S
is_discrete(index::MOI.ConstraintIndex) = set_type(index) <: DiscreteSet

"""JSON has no NaN. dualcert rejects a null in its place, and names it."""
number(value::Real) = isfinite(value) ? Float64(value) : nothing
number(values::AbstractVector) = map(number, values)
number(values::Union{Complex,AbstractVector{<:Complex}}) = number([real(values); imag(values)])

function by_index(model, replacements)
    foreach(reference -> JuMP.check_belongs_to_model(reference, model), keys(replacements))
    return Dict{Any,Any}(JuMP.index(reference) => value for (reference, value) in replacements)
end

function primal_values(model, document, replacements; is_ray = false)
    given = by_index(model, replacements)
    return map(document.variables) do index
        variable = JuMP.VariableRef(model, index)
        return number(get(given, index) do
            JuMP.is_parameter(variable) && return is_ray ? 0.0 : JuMP.parameter_value(variable)
            JuMP.has_values(model) || throw(DualcertError("There is no value for $variable. Give one in `primal`."))
            return JuMP.value(variable)
        end)
    end
end

"""
The multipliers in MathOptInterface's layout, which is the document's. JuMP's `dual` would reshape those of matrix
constraints. A parameter is a constant, so its sensitivity is no multiplier.
"""
function dual_values(model, document, replacements)
    given, backend = by_index(model, replacements), JuMP.backend(model)
    y = Any[]
    JuMP.num_nonlinear_constraints(model) > 0 && append!(y, number(MOI.get(backend, MOI.NLPBlockDual())))
    for index in document.constraints
        is_zero = set_type(index) <: MOI.Parameter || is_discrete(index)
        push!(y, is_zero ? 0 : number(get(() -> MOI.get(backend, MOI.ConstraintDual(), index), given, index)))
    end
    return y
end

"""`primal` and `dual` replace some of the solver's values. `wants_duals` sends an integer model's duals too."""
function Run(model::JuMP.Model, document::Document; primal = Dict(), dual = Dict(), wants_duals = false)
    termination = JuMP.termination_status(model)
    if termination == MOI.OPTIMIZE_NOT_CALLED
        isempty(primal) && return Run()
        return Run(; answer = Dict("x" => primal_values(model, document, primal)), claim = "primal_feasible")
    end
    status = get(STATUSES, termination, STOPPED)
    is_continuous = wants_duals || !any(is_discrete, document.constraints)
    if is_continuous && JuMP.dual_status(model) in CERTIFICATES
        return Run(status, Dict("y" => dual_values(model, document, dual)), "primal_infeasible")
    elseif is_continuous && JuMP.primal_status(model) in CERTIFICATES
        return Run(status, Dict("x" => primal_values(model, document, primal; is_ray = true)), "dual_infeasible")
    elseif status in WITHOUT_OPTIMUM || !JuMP.has_values(model)
        return Run(; status)
    end

    answer = Dict{String,Any}("x" => primal_values(model, document, primal))
    if isempty(primal) && status != STOPPED && JuMP.objective_sense(model) != MOI.FEASIBILITY_SENSE
        objective = number(JuMP.objective_value(model))
        objective isa Real && (answer["objective"] = objective)
    end
    (status == STOPPED || !is_continuous || !JuMP.has_duals(model)) && return Run(status, answer, "primal_feasible")
    answer["y"] = dual_values(model, document, dual)
    return Run(status, answer, replace(status, " " => "_"))
end
