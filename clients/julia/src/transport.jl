"""A file's name and content. `path` is set if it is on disk already."""
struct File
    name::String
    text::Union{String,Nothing}
    path::Union{String,Nothing}
end

File(name, text) = File(name, text, nothing)
content(file::File) = isnothing(file.path) ? file.text : read(file.path)

"""One operation. The command takes `files` as its arguments, in this order, and `settings` as flags."""
struct Call
    operation::String
    files::Vector{Pair{String,File}}
    settings::Dict{String,Any}
end

const HEARTBEAT_SECONDS = 5

route(call::Call) = "/v1/" * (call.operation == "check-proof" ? "proofs/check" : call.operation)
as_text(value::Union{AbstractString,Symbol}) = String(value)
as_text(file::File) = file.path
as_text(value) = JSON.json(value)

function read_reply(text, otherwise)
    reply = try
        JSON.parse(text; dicttype = Dict{String,Any})
    catch error
        error isa InterruptException && rethrow()
    end
    reply isa AbstractDict || throw(DualcertError(otherwise))
    haskey(reply, "warnings") && return reply
    problem = get(reply, "error", reply)
    throw(problem isa AbstractDict && haskey(problem, "detail") ? Problem(problem) : DualcertError(otherwise))
end

"""The .row and .col files beside an .nl model. The command finds them by itself, but a service cannot."""
function name_files(call::Call)
    found = Dict{String,File}()
    for (name, file) in call.files
        stem = match(r"^(.*)\.nl(?:\.gz)?$"is, something(file.path, ""))
        (name == "model" && !isnothing(stem)) || continue
        for (part, ending) in ("rows" => ".row", "columns" => ".col"), gzip in (".gz", "")
            path = stem[1] * ending * gzip
            isfile(path) && (found[part] = File(basename(path), nothing, path))
        end
    end
    return found
end

function upload(call::Call, boundary)
    body = IOBuffer()
    for (name, value) in Iterators.flatten((call.files, name_files(call), call.settings))
        write(body, "--$boundary\r\nContent-Disposition: form-data; name=\"$name\"")
        value isa File && write(body, "; filename=\"", replace(value.name, r"[^A-Za-z0-9_.-]" => "_"), "\"")
        write(body, "\r\n\r\n", value isa File ? content(value) : as_text(value), "\r\n")
    end
    write(body, "--$boundary--\r\n")
    return seekstart(body)
end

"""Each request has its own connection and follows no redirect, so libcurl never sends one twice."""
function new_downloader()
    downloader = Downloads.Downloader(; grace = 0)
    downloader.easy_hook = function (easy, _)
        Downloads.Curl.setopt(easy, Downloads.Curl.CURLOPT_FOLLOWLOCATION, 0)
        # By default, 20 silent seconds end a transfer. A proxy that buffers the stream may be silent for longer.
        return Downloads.Curl.setopt(easy, Downloads.Curl.CURLOPT_LOW_SPEED_TIME, 0)
    end
    return downloader
end

function post(call::Call, url, token, timeout, on_progress)
    if !occursin(r"^https?://"i, url)
        throw(DualcertError("The service's URL must start with http:// or https://, but is $(repr(url))."))
    end
    boundary = string(rand(UInt128); base = 16) * string(time_ns())
    headers = [
        "Content-Type" => "multipart/form-data; boundary=$boundary",
        "Accept" => "text/event-stream, application/json;q=0.9",
    ]
    isempty(token) || push!(headers, "Authorization" => "Bearer $token")
    output = Base.BufferStream()
    reader = @async read_body(output, on_progress)
    response = try
        input, downloader = upload(call, boundary), new_downloader()
        address = rstrip(url, '/') * route(call)
        Downloads.request(address; method = "POST", input, output, headers, timeout, downloader, throw = false)
    finally
        close(output)
    end
    text = fetch(reader)
    if response isa Downloads.RequestError
        throw(DualcertError("The service at $url gave no reply: $(response.message). The request was not sent again."))
    elseif isnothing(text)
        throw(DualcertError("The service at $url ended its stream before the result. The request was not sent again."))
    end
    excerpt = repr(first(text, 200))
    return read_reply(text, "The reply from $url, with status $(response.status), is not dualcert's: $excerpt")
end

function find_command()
    words = Base.shell_split(get(ENV, "DUALCERT_COMMAND", ""))
    isempty(words) || return words
    # As npx does, look in the node_modules of this folder and of those above it.
    name, folders = Sys.iswindows() ? "dualcert.cmd" : "dualcert", splitpath(pwd())
    nearby = [joinpath(folders[1:depth]..., "node_modules", ".bin", name) for depth in length(folders):-1:1]
    for candidate in [name; nearby]
        path = Sys.which(candidate)
        isnothing(path) || return [path]
    end
    throw(
        DualcertError(
            "There is no dualcert command, and no service URL is set. Install the npm package, or give a " *
            "service's address as `url` or in DUALCERT_URL, or a command in DUALCERT_COMMAND.",
        ),
    )
end

function wait_for(process, timeout, on_progress)
    start = time()
    while true
        left = start + timeout - time()
        left > 0 || throw(DualcertError("The dualcert command did not finish in $timeout s."))
        timedwait(() -> process_exited(process), min(left, HEARTBEAT_SECONDS); pollint = 0.01) == :ok && return
        on_progress(Dict{String,Any}("stage" => "running", "seconds" => time() - start))
    end
end

function run_command(call::Call, timeout, on_progress)
    words = [find_command(); call.operation; "--json"; ["--$name=$(as_text(value))" for (name, value) in call.settings]]
    return mktempdir() do folder
        for (_, file) in call.files
            push!(words, something(file.path, joinpath(folder, file.name)))
            isnothing(file.path) && write(words[end], file.text)
        end
        output, errors = joinpath(folder, "stdout"), joinpath(folder, "stderr")
        process = try
            run(pipeline(Cmd(String.(words)); stdout = output, stderr = errors); wait = false)
        catch error
            error isa Base.IOError || rethrow()
            throw(DualcertError("The command $(words[1]) could not be run: $(error.msg)"))
        end
        try
            wait_for(process, timeout, on_progress)
        finally
            process_exited(process) || kill(process, Base.SIGKILL)
        end
        complaint = "The command $(words[1]) ended with code $(process.exitcode): $(strip(read(errors, String)))"
        return read_reply(read(output, String), complaint)
    end
end

function send(
    call::Call;
    url = get(ENV, "DUALCERT_URL", ""),
    token = get(ENV, "DUALCERT_TOKEN", ""),
    timeout = Inf,
    progress = true,
)
    isempty(url) && return run_command(call, timeout, listener(progress))
    return post(call, url, token, timeout, listener(progress))
end
