"""A JuMP model in MathOptFormat, and the model's own indices in the order of that document."""
struct Document
    text::String
    variables::Vector{MOI.VariableIndex}
    constraints::Vector{MOI.ConstraintIndex}
end

const LONGEST_NAME = 100
"""JSON has no infinity, and dualcert reads a bound of this size as none."""
const NO_BOUND = 1e30

finite(bound) = clamp.(bound, -NO_BOUND, NO_BOUND)
with_finite_bounds(set) = set
with_finite_bounds(set::MOI.GreaterThan) = MOI.GreaterThan(finite(set.lower))
with_finite_bounds(set::MOI.LessThan) = MOI.LessThan(finite(set.upper))
function with_finite_bounds(set::Union{MOI.Interval,MOI.HyperRectangle,MOI.Semicontinuous,MOI.Semiinteger})
    return typeof(set)(finite(set.lower), finite(set.upper))
end

"""A constraint as JuMP prints it, on one line."""
function printed(model, index)
    text = join(split(string(JuMP.constraint_ref_with_index(model, index))), " ")
    half = LONGEST_NAME ÷ 2
    return length(text) <= LONGEST_NAME ? text : first(text, half) * " ... " * last(text, half)
end

"""Start values are left out, since dualcert would judge them wherever there is no answer."""
is_copied(::Union{MOI.VariablePrimalStart,MOI.ConstraintPrimalStart,MOI.ConstraintDualStart}) = false
is_copied(::Any) = true

real_and_imaginary(f, ::MOI.Zeros) = MOI.Utilities.operate(vcat, Float64, real(f), imag(f))
function real_and_imaginary(f, set::MOI.EqualTo)
    return MOI.Utilities.operate(vcat, Float64, real(f) - real(set.value), imag(f) - imag(set.value))
end

"""MathOptFormat has no complex coefficients. Each complex equality becomes its real parts, then its imaginary ones."""
function split_complex_equalities!(file, original)
    for (F, S) in MOI.get(file, MOI.ListOfConstraintTypesPresent())
        (S <: Union{MOI.Zeros,MOI.EqualTo} && !MOI.Utilities.is_coefficient_type(F, Float64)) || continue
        for old in MOI.get(file, MOI.ListOfConstraintIndices{F,S}())
            set = MOI.get(file, MOI.ConstraintSet(), old)
            parts = real_and_imaginary(MOI.get(file, MOI.ConstraintFunction(), old), set)
            new = MOI.add_constraint(file, parts, MOI.Zeros(MOI.output_dimension(parts)))
            MOI.set(file, MOI.ConstraintName(), new, MOI.get(file, MOI.ConstraintName(), old))
            original[new] = original[old]
            MOI.delete(file, old)
        end
    end
    return
end

function written(file)
    try
        return sprint(write, file)
    catch error
        (error isa MethodError && error.f === MOI.FileFormats.MOF.head_name) || rethrow()
        throw(DualcertError("The model uses the set $(only(error.args)), which MathOptFormat cannot hold."))
    end
end

function Document(model::JuMP.Model)
    # The legacy @NL macros keep their constraints outside the backend. They come first in the document.
    legacy = JuMP.nonlinear_model(model)
    file = MOI.FileFormats.MOF.Model()
    index_map = MOI.copy_to(file, MOI.Utilities.ModelFilter(is_copied, JuMP.backend(model)))
    isnothing(legacy) || MOI.set(file, MOI.NLPBlock(), MOI.NLPBlockData(JuMP.NLPEvaluator(model)))
    original = Dict{MOI.Index,MOI.Index}(copy => index for (index, copy) in index_map)
    split_complex_equalities!(file, original)

    variables = MOI.VariableIndex[]
    for copy in MOI.get(file, MOI.ListOfVariableIndices())
        push!(variables, original[copy])
        MOI.set(file, MOI.VariableName(), copy, string(JuMP.VariableRef(model, original[copy])))
    end
    constraints = MOI.ConstraintIndex[]
    for (F, S) in MOI.get(file, MOI.ListOfConstraintTypesPresent())
        for copy in MOI.get(file, MOI.ListOfConstraintIndices{F,S}())
            push!(constraints, original[copy])
            set = MOI.get(file, MOI.ConstraintSet(), copy)
            with_finite_bounds(set) == set || MOI.set(file, MOI.ConstraintSet(), copy, with_finite_bounds(set))
            if F != MOI.VariableIndex && isempty(MOI.get(file, MOI.ConstraintName(), copy))
                MOI.set(file, MOI.ConstraintName(), copy, printed(model, original[copy]))
            end
        end
    end
    return Document(written(file), variables, constraints)
end

"""A MathOptFormat document as a JuMP model."""
function read_model(document::AbstractDict)
    # MathOptInterface refuses a version above 1.7, although it reads the sets that the later versions add.
    readable = merge(document, Dict("version" => Dict("major" => 1, "minor" => 7)))
    return read(IOBuffer(JSON.json(readable)), JuMP.Model; format = MOI.FileFormats.FORMAT_MOF)
end
