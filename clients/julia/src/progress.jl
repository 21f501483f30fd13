const SECONDS_BETWEEN_LINES = 4

"""`true` prints progress on stderr, `false` shows none, and a function gets each event as a Dict."""
listener(callback) = callback

function listener(is_shown::Bool)
    last_shown = 0.0
    return function (event)
        (is_shown && event["seconds"] - last_shown >= SECONDS_BETWEEN_LINES) || return
        last_shown = event["seconds"]
        found = ["$side bound $(event[side])" for side in ("lower", "upper") if !isnothing(get(event, side, nothing))]
        suffix = isempty(found) ? "" : "; $(join(found, ", ")) (not yet proved)"
        println(stderr, "dualcert: $(event["stage"]), $(round(Int, event["seconds"])) s$suffix")
        return
    end
end

"""
Reads a response's body to its end. Returns the data of the event that ends a stream of server-sent events, the whole
body if it is no such stream, or `nothing` if the stream was cut short.
"""
function read_body(io::IO, on_progress)
    body, name, data = IOBuffer(), "", String[]
    is_stream, result = false, nothing
    for line in eachline(io)
        if startswith(line, "event:")
            is_stream, name = true, strip(line[7:end])
        elseif startswith(line, "data:")
            push!(data, line[6:end])
        elseif isempty(line) && !isempty(data)
            name == "progress" && on_progress(JSON.parse(join(data, "\n")))
            name in ("result", "problem") && (result = join(data, "\n"))
            name, data = "", String[]
        else
            println(body, line)
        end
    end
    return is_stream ? result : String(take!(body))
end
