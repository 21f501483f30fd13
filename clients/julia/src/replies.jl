"""
A reply's JSON. Each field is a property in snake case, such as `proof.primal_feasible`, and is `nothing` where an
optional one is absent. `reply["primalFeasible"]` gives a field as it came, and `reply.json` gives them all.
"""
struct Reply{Kind}
    json::Dict{String,Any}
end

const Report = Reply{:Report}
const Proof = Reply{:Proof}
const ProofCheck = Reply{:ProofCheck}
const Sensitivity = Reply{:Sensitivity}

const OPTIONAL_FIELDS =
    (:conflict, :direction, :fault, :optimality, :optimum, :passing_tolerance, :point, :proof, :report)

Base.getindex(reply::Reply, key::AbstractString) = reply.json[key]

function Base.getproperty(reply::Reply, name::Symbol)
    json = getfield(reply, :json)
    name == :json && return json
    name in (:accepted, :proved) && return json["verdict"] == String(name)
    key = replace(String(name), r"_[a-z]" => pair -> uppercase(pair[2:2]))
    value = name in OPTIONAL_FIELDS ? get(json, key, nothing) : json[key]
    isnothing(value) && return nothing
    name == :optimum && return fraction(value)
    return name == :report ? Report(value) : value
end

function Base.propertynames(reply::Reply)
    return [Symbol(replace(key, r"[A-Z]" => letter -> "_" * lowercase(letter))) for key in keys(reply.json)]
end

fraction(text) = Rational{BigInt}(parse.(BigInt, split(text, '/'))...)

"""Names come from the model, and must not steer a terminal."""
printable(text) = join(isprint(letter) ? string(letter) : escape_string(string(letter)) for letter in text)

figure(value; digits = 3) = isnothing(value) ? "not finite" : string(round(Float64(value); sigdigits = digits))

function print_table(io::IO, rows)
    widths = [maximum(textwidth(row[column]) for row in rows) for column in eachindex(rows[1])]
    println(io)
    for row in rows
        print(io, "\n", rstrip(join(rpad.(row, widths), "  ")))
    end
    return
end

print_tables(::IO, ::Reply) = nothing

function print_tables(io::IO, report::Report)
    measure = report.measure == "absolute" && !haskey(report.checks, "improvement") ? "absolute" : "relative"
    rows = [["check", "result", measure, "must be", "worst"]]
    for (name, check) in sort!(collect(report.checks); by = pair -> (pair[2]["passed"], pair[1]))
        worst = get(check, "largest", check)
        bound = (name == "improvement" ? "> " : "<= ") * figure(check["tolerance"])
        place = check["passed"] ? "" : printable(get(worst, "name", ""))
        push!(rows, [name, check["passed"] ? "pass" : "FAIL", figure(worst[measure]), bound, place])
    end
    return print_table(io, rows)
end

function side_cells(side)
    isnothing(side) && return ["no optimum", ""]
    limit = !haskey(side, "limit") ? "" : isnothing(side["limit"]) ? "no limit" : figure(side["limit"]; digits = 6)
    return [figure(side["rate"]; digits = 6), limit]
end

function print_tables(io::IO, found::Sensitivity)
    for (kind, entries) in ("row" => found.rows, "variable" => found.variables)
        rows = [[kind, "unique", "rate up", "limit up", "rate down", "limit down"]]
        for entry in sort(entries; by = entry -> entry["unique"])
            name, unique = printable(get(entry, "name", "")), entry["unique"] ? "yes" : "NO"
            push!(rows, [name; unique; side_cells(entry["increase"]); side_cells(entry["decrease"])])
        end
        isempty(entries) || print_table(io, rows)
    end
    return
end

function Base.show(io::IO, reply::Reply)
    print(io, printable(reply.summary))
    for (key, label) in ("diagnoses" => "Diagnosis", "obstacles" => "Obstacle", "warnings" => "Warning")
        for entry in get(reply.json, key, ())
            print(io, "\n", label, " (", entry["code"], "): ", printable(entry["message"]))
        end
    end
    return print_tables(io, reply)
end

function proof_file(proof::Proof)
    isnothing(proof.proof) && throw(DualcertError("This reply has no proof file.\n$proof"))
    return proof.proof
end

"""
    save(path, proof)

Writes the proof file: JSON, or VIPR if `prove` was given `proof = "vipr"`.
"""
function save(path::AbstractString, proof::Proof)
    file = proof_file(proof)
    write(path, haskey(file, "text") ? file["text"] : JSON.json(file))
    return path
end
