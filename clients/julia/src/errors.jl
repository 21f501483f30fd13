"""Nothing was judged: there is no answer to check, or the service or the command could not be used."""
struct DualcertError <: Exception
    message::String
end

Base.showerror(io::IO, error::DualcertError) = print(io, error.message)

"""dualcert refused the request. `code` says why, and `pointer` and `line` say where."""
struct Problem <: Exception
    code::String
    detail::String
    pointer::Union{String,Nothing}
    line::Union{Int,Nothing}
end

function Problem(fields::AbstractDict)
    return Problem(fields["code"], fields["detail"], get(fields, "pointer", nothing), get(fields, "line", nothing))
end

function Base.showerror(io::IO, problem::Problem)
    print(io, problem.code, ": ", printable(problem.detail))
    isnothing(problem.pointer) || print(io, " (at ", printable(problem.pointer), ")")
    return
end
