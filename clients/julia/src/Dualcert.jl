"""
Checks and proves the answers of optimization solvers.

    optimize!(model)
    report = Dualcert.verify(model)

The work is done by the service at `url` or `DUALCERT_URL`, or else by the local `dualcert` command.
"""
module Dualcert

import Downloads
import JSON
import JuMP
import JuMP: MOI

include("errors.jl")
include("replies.jl")
include("model.jl")
include("answer.jl")
include("progress.jl")
include("transport.jl")
include("api.jl")

end
