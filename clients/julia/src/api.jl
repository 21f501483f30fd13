"""Keywords that say how a call is sent."""
const TRANSPORT = (:url, :token, :timeout, :progress)
"""Keywords that are fields of the request. Any other is one of its options."""
const FIELDS = (:claim, :convention, :objective, :sense, :status)
const CLAIMS_TO_PROVE = Dict(
    "optimal" => "optimal",
    "locally optimal" => "optimal",
    "infeasible" => "primal_infeasible",
    "dual infeasible" => "dual_infeasible",
)

as_file(name, model::JuMP.Model) = File("$name.json", Document(model).text)
as_file(name, json::AbstractDict) = File("$name.json", JSON.json(json))
as_file(name, proof::Proof) = as_file(name, proof_file(proof))

function as_file(name, path::AbstractString)
    isfile(path) || throw(DualcertError("The $name is not a file: $(repr(first(path, 200)))."))
    return File(basename(path), nothing, abspath(path))
end

function as_file(name, value)
    throw(DualcertError("The $name must be a JuMP model, a file's path or a Dict, and is a $(typeof(value))."))
end

function new_call(operation, files, keywords)
    options = Dict{String,Any}(String(name) => value for (name, value) in pairs(keywords) if !isnothing(value))
    settings = Dict{String,Any}(name => pop!(options, name) for name in String.(FIELDS) if haskey(options, name))
    haskey(options, "duals") && (settings["duals"] = as_file("duals", pop!(options, "duals")))
    settings["options"] = options
    return Call(operation, files, settings)
end

"""The call for a model and an answer that are given apart."""
function build_call(operation, model, answer; keywords...)
    files = ["model" => as_file("model", model)]
    isnothing(answer) || push!(files, "solution" => as_file("answer", answer))
    return new_call(operation, files, keywords)
end

"""The call for a JuMP model and the answer that it holds."""
function build_call(operation, model::JuMP.Model, ::Nothing; primal = Dict(), dual = Dict(), keywords...)
    document = Document(model)
    run = Run(model, document; primal, dual, wants_duals = !isnothing(get(keywords, :integers, nothing)))
    if operation == "verify" && isempty(run.answer)
        advice = run.status in WITHOUT_OPTIMUM ? "For a linear model, Dualcert.prove needs none" :
                 "Call optimize! first, and again after any change"
        status = JuMP.termination_status(model)
        throw(DualcertError("The model's status is $status, and there is no answer to check. $advice."))
    end
    claims = Dict("verify" => run.claim, "prove" => get(CLAIMS_TO_PROVE, run.status, nothing))
    claim = get(claims, operation, nothing)
    # The status is the claim if the caller says so, or if it is one that no other claim can express.
    is_reported = string(get(keywords, :claim, "")) == "reported" || run.status == "infeasible or unbounded"
    has_no_use = operation == "sensitivity" && run.status in WITHOUT_OPTIMUM
    files = ["model" => File("model.json", document.text)]
    isempty(run.answer) || has_no_use || push!(files, "solution" => as_file("answer", run.answer))
    return new_call(operation, files, (; claim, status = is_reported ? run.status : nothing, keywords...))
end

"""Builds a call from the keywords that belong to it, and sends it as the others say."""
function perform(build, keywords)
    call = build((; (pair for pair in pairs(keywords) if !(pair[1] in TRANSPORT))...))
    return send(call; (pair for pair in pairs(keywords) if pair[1] in TRANSPORT)...)
end

perform(operation, model, answer, keywords) = perform(rest -> build_call(operation, model, answer; rest...), keywords)

"""
    verify(model[, answer]; primal, dual, options...) -> Report

Judges a solver's answer within tolerances. A wrong answer gives a report, and bad input throws a `Problem`.
`primal = Dict(x => 2.0)` and `dual = Dict(constraint => 0.5)` replace some of the values that a JuMP model holds.
"""
verify(model, answer = nothing; keywords...) = Report(perform("verify", model, answer, keywords))

"""
    prove(model[, answer]; options...) -> Proof

Looks for an exact proof of what the solver said. A linear model needs no answer.
"""
function prove(model, answer = nothing; keywords...)
    return Proof(perform("prove", model, answer, (; proof = "json", keywords...)))
end

"""
    sensitivity(model[, answer]; rows, variables, options...) -> Sensitivity

Finds whether each price and value is unique, and over what range it holds. A linear model needs no answer.
"""
sensitivity(model, answer = nothing; keywords...) = Sensitivity(perform("sensitivity", model, answer, keywords))

"""
    dualize(model; options...) -> JuMP.Model

The dual of a model, with no optimizer attached. Its `ext[:dualcert_map]` says what each variable and constraint is.
"""
function dualize(model; keywords...)
    if string(get(keywords, :format, "mof")) != "mof"
        throw(DualcertError("dualize returns a JuMP model. For another format, call write_to_file on that model."))
    end
    reply = perform(rest -> new_call("dualize", ["model" => as_file("model", model)], rest), keywords)
    foreach(warning -> @warn(printable(warning["message"])), reply["warnings"])
    dual = read_model(reply["dual"])
    dual.ext[:dualcert_map] = reply["map"]
    return dual
end

"""
    check_proof(proof[, model]; options...) -> ProofCheck

Checks a proof file, a VIPR certificate or a reply of `prove`. With a model, it must be about that model.
"""
function check_proof(proof, model = nothing; keywords...)
    files = ["proof" => as_file("proof", proof)]
    isnothing(model) || push!(files, "model" => as_file("model", model))
    return ProofCheck(perform(rest -> new_call("check-proof", files, rest), keywords))
end
