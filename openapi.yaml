# Generated from schemas/ and routes/ by `npm run openapi`.
openapi: 3.1.0
info:
  title: dualcert
  version: 0.3.0
  description: Writes the dual of an optimization model and checks solvers' certificates. Every error is an RFC 9457
    problem with a `code`, and a `pointer` or a `line` where it has a place.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
tags:
  - name: Models
    description: Verify, dualize and convert.
  - name: Service
    description: For probes and monitoring.
paths:
  /v1/verify:
    post:
      operationId: verify
      summary: Check a solver's answer
      description: The status is 200 whatever the verdict. `Accept` picks JSON (the default), JUnit XML or HTML.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/VerifyRequest"
            examples:
              linear:
                summary: An LP file with its optimal answer
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
                  x:
                    doors: 2
                    windows: 6
                  "y":
                    frames: 0
                    glass: -1.5
                    assembly: -1
              conic:
                summary: A second-order cone in MathOptFormat
                value:
                  model:
                    version:
                      major: 1
                      minor: 9
                    variables:
                      - name: t
                    objective:
                      sense: min
                      function:
                        type: Variable
                        name: t
                    constraints:
                      - name: norm
                        function:
                          type: VectorAffineFunction
                          terms:
                            - output_index: 1
                              scalar_term:
                                coefficient: 1
                                variable: t
                          constants:
                            - 0
                            - 3
                            - 4
                        set:
                          type: SecondOrderCone
                          dimension: 3
                  x:
                    - 5
                  "y":
                    - - 1
                      - -0.6
                      - -0.8
              wrongSigns:
                summary: "Shadow prices sent without their convention: rejected, with a diagnosis"
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
                  x:
                    - 2
                    - 6
                  "y":
                    - 0
                    - 1.5
                    - 1
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/VerifyUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
            application/xml:
              schema:
                description: JUnit XML, for a CI system.
                type: string
            text/html:
              schema:
                description: A self-contained page.
                type: string
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/Report"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/verify/batch:
    post:
      operationId: batch
      summary: Check many answers to one model
      description: The model is read once. An invalid candidate gets its own `error` and does not affect the others.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/BatchRequest"
            examples:
              two:
                summary: An optimal answer and an infeasible point
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
                  candidates:
                    - name: optimal
                      x:
                        doors: 2
                        windows: 6
                      "y":
                        frames: 0
                        glass: -1.5
                        assembly: -1
                    - name: greedy
                      x:
                        - 4
                        - 6
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/BatchUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BatchReply"
            application/xml:
              schema:
                description: JUnit XML, for a CI system.
                type: string
            text/html:
              schema:
                description: A self-contained page.
                type: string
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/BatchReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/prove:
    post:
      operationId: prove
      summary: Prove a claim about a model, in exact arithmetic
      description: The status is 200 whatever the verdict. The proof checker has confirmed each bound and fact in the reply.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ProveRequest"
            examples:
              linear:
                summary: A linear model needs no answer
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
                  options:
                    proof: json
              conic:
                summary: Any other model starts from a solver's answer
                value:
                  model:
                    version:
                      major: 1
                      minor: 9
                    variables:
                      - name: t
                    objective:
                      sense: min
                      function:
                        type: Variable
                        name: t
                    constraints:
                      - name: norm
                        function:
                          type: VectorAffineFunction
                          terms:
                            - output_index: 1
                              scalar_term:
                                coefficient: 1
                                variable: t
                          constants:
                            - 0
                            - 3
                            - 4
                        set:
                          type: SecondOrderCone
                          dimension: 3
                  x:
                    - 5.00000001
                  "y":
                    - - 1
                      - -0.6
                      - -0.8
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/ProveUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProveReply"
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/ProveReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/proofs/check:
    post:
      operationId: checkProof
      summary: Check a proof file or a VIPR certificate
      description: The status is 200 whether or not the proof is valid.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CheckProofRequest"
            examples:
              third:
                summary: The smallest x with 3x ≥ 1 is exactly 1/3
                value:
                  proof:
                    proof: 1
                    model:
                      version:
                        major: 1
                        minor: 7
                      variables:
                        - name: x
                      objective:
                        sense: min
                        function:
                          type: Variable
                          name: x
                      constraints:
                        - function:
                            type: ScalarAffineFunction
                            terms:
                              - coefficient: "3"
                                variable: x
                            constant: "0"
                          set:
                            type: GreaterThan
                            lower: "1"
                    witnesses:
                      - claim: primal_feasible
                        x:
                          - 1/3
                      - claim: dual_feasible
                        "y":
                          - 1/3
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/CheckProofUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CheckProofReply"
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/CheckProofReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/sensitivity:
    post:
      operationId: sensitivity
      summary: Find whether the shadow prices are unique, and over what range they hold
      description: Gives the one-sided derivatives of the optimal value in each bound and each cost. They do not depend on the
        solver, or on which optimal answer is sent.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SensitivityRequest"
            examples:
              linear:
                summary: A linear model needs no answer
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/SensitivityUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SensitivityReply"
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/SensitivityReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/dualize:
    post:
      operationId: dualize
      summary: Write a model's dual
      description: "`map` says what each of the dual's variables and constraints stands for."
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DualizeRequest"
            examples:
              conic:
                summary: A second-order cone program
                value:
                  model:
                    version:
                      major: 1
                      minor: 9
                    variables:
                      - name: t
                    objective:
                      sense: min
                      function:
                        type: Variable
                        name: t
                    constraints:
                      - name: norm
                        function:
                          type: VectorAffineFunction
                          terms:
                            - output_index: 1
                              scalar_term:
                                coefficient: 1
                                variable: t
                          constants:
                            - 0
                            - 3
                            - 4
                        set:
                          type: SecondOrderCone
                          dimension: 3
              textbook:
                summary: The textbook dual of an LP, as an LP file
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
                  options:
                    form: compact
                    format: lp
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/DualizeUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DualizeReply"
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/DualizeReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/convert:
    post:
      operationId: convert
      summary: Write a model in another format
      description: If the format cannot represent part of the model, the error `unsupported` names that part.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConvertRequest"
            examples:
              mps:
                summary: LP to MPS
                value:
                  model:
                    format: lp
                    text: |-
                      Maximize
                       profit: 3 doors + 5 windows
                      Subject To
                       frames: doors <= 4
                       glass: 2 windows <= 12
                       assembly: 3 doors + 2 windows <= 18
                      End
                  to: mps
              cbf:
                summary: MathOptFormat to CBF
                value:
                  model:
                    version:
                      major: 1
                      minor: 9
                    variables:
                      - name: t
                    objective:
                      sense: min
                      function:
                        type: Variable
                        name: t
                    constraints:
                      - name: norm
                        function:
                          type: VectorAffineFunction
                          terms:
                            - output_index: 1
                              scalar_term:
                                coefficient: 1
                                variable: t
                          constants:
                            - 0
                            - 3
                            - 4
                        set:
                          type: SecondOrderCone
                          dimension: 3
                  to: cbf
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/ConvertUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConvertReply"
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/ConvertReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/cones/check:
    post:
      operationId: checkCone
      summary: Measure a point's distance to a set
      description: With `dual`, the distance is measured to the dual cone instead.
      tags:
        - Models
      security:
        - {}
        - token: []
      requestBody:
        required: true
        description: "JSON, or an upload with a part for each field. Either may be sent with `Content-Encoding: gzip`."
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConeCheckRequest"
            examples:
              secondOrder:
                summary: A point outside the second-order cone
                value:
                  set:
                    type: SecondOrderCone
                    dimension: 3
                  point:
                    - 4
                    - 3
                    - 4
              skew:
                summary: A matrix that is not symmetric, yet is in the dual of the square PSD cone
                value:
                  set:
                    type: PositiveSemidefiniteConeSquare
                    side_dimension: 2
                  point:
                    - 1
                    - -5
                    - 5
                    - 1
                  dual: true
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/ConeCheckUpload"
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConeCheckReply"
            text/event-stream:
              schema:
                description: "Server-sent events, each with JSON as its data: `progress` about once per second, and then either
                  `result`, with the usual reply, or `problem`, with the usual error. Only 401, 429 and 503 can come in
                  place of the stream."
                contentMediaType: text/event-stream
                contentSchema:
                  type: array
                  items:
                    anyOf:
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: progress
                            type: string
                          data:
                            $ref: "#/components/schemas/Progress"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: result
                            type: string
                          data:
                            $ref: "#/components/schemas/ConeCheckReply"
                      - type: object
                        required:
                          - event
                          - data
                        properties:
                          event:
                            const: problem
                            type: string
                          data:
                            $ref: "#/components/schemas/ProblemDocument"
                type: string
        "400":
          description: "Bad Request: `invalid_json`, `invalid_request`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "408":
          description: "Request Timeout: `request_timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "413":
          description: "Payload Too Large: `too_large`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "415":
          description: "Unsupported Media Type: `unsupported_media_type`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "422":
          description: "Unprocessable Entity: `invalid_model`, `invalid_candidate`, `unsupported`, `timeout`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "500":
          description: "Internal Server Error: `worker_failed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /v1/sets:
    get:
      operationId: listSets
      summary: List the supported sets
      description: Each set is listed with its dual, its scalar product and an example.
      tags:
        - Models
      security:
        - {}
        - token: []
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SetsReply"
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /healthz:
    get:
      operationId: health
      summary: Is the process alive?
      description: Answers at once, even while every worker is busy.
      tags:
        - Service
      security: []
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HealthReply"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /readyz:
    get:
      operationId: readiness
      summary: Is the service ready for requests?
      description: The status is 503 from the moment that a shutdown begins.
      tags:
        - Service
      security: []
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/HealthReply"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "503":
          description: "Service Unavailable: `overloaded`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
  /metrics:
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      description: Reports request counts, latency, verdicts, and the state of the queue and the process.
      tags:
        - Service
      security:
        - {}
        - token: []
      responses:
        "200":
          description: OK
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: "Unauthorized: `unauthorized`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "405":
          description: "Method Not Allowed: `method_not_allowed`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
        "429":
          description: "Too Many Requests: `rate_limited`."
          headers:
            X-Request-Id:
              $ref: "#/components/headers/RequestId"
            Retry-After:
              $ref: "#/components/headers/RetryAfter"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ProblemDocument"
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: Needed only where DUALCERT_TOKEN is set.
  headers:
    RequestId:
      description: The request's id in the log; it is the id that you sent, if you sent one.
      schema:
        type: string
    RetryAfter:
      description: The seconds to wait before trying again.
      schema:
        type: integer
  schemas:
    AnswerValue:
      title: AnswerValue
      description: How a feasible x that was sent compares with the optimum.
      type: object
      required:
        - value
        - optimal
      properties:
        value:
          description: The objective's value at the x that was sent, as the nearest double.
          anyOf:
            - type: number
            - type: "null"
        distance:
          description: How far that value is from the optimum, if the optimum is known exactly.
          anyOf:
            - type: number
            - type: "null"
        optimal:
          description: Whether this x is proved or refuted to be optimal; null if neither.
          anyOf:
            - type: boolean
            - type: "null"
    ArrayModel:
      title: ArrayModel
      anyOf:
        - $ref: "#/components/schemas/MatrixModel"
        - $ref: "#/components/schemas/ScsModel"
        - $ref: "#/components/schemas/ClarabelModel"
        - $ref: "#/components/schemas/ClarabelFile"
        - $ref: "#/components/schemas/EcosModel"
        - $ref: "#/components/schemas/CvxoptModel"
        - $ref: "#/components/schemas/OsqpModel"
        - $ref: "#/components/schemas/LinprogModel"
    BatchEntry:
      title: BatchEntry
      anyOf:
        - $ref: "#/components/schemas/NamedReport"
        - $ref: "#/components/schemas/NamedError"
    BatchReply:
      title: BatchReply
      type: object
      required:
        - summary
        - counts
        - reports
      properties:
        summary:
          type: string
        counts:
          type: object
          required:
            - accepted
            - rejected
            - inconclusive
            - error
          properties:
            accepted:
              type: integer
            rejected:
              type: integer
            inconclusive:
              type: integer
            error:
              type: integer
        reports:
          type: array
          items:
            $ref: "#/components/schemas/BatchEntry"
    BatchRequest:
      additionalProperties: false
      title: BatchRequest
      type: object
      required:
        - model
        - candidates
      properties:
        model:
          $ref: "#/components/schemas/ModelInput"
        options:
          $ref: "#/components/schemas/VerifyOptions"
        candidates:
          minItems: 1
          type: array
          items:
            $ref: "#/components/schemas/NamedCandidate"
    BatchUpload:
      title: BatchUpload
      type: object
      required:
        - model
        - candidates
      properties:
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        options:
          type: string
          description: JSON for `options`, or a file that contains it.
          examples:
            - ""
        candidates:
          type: string
          description: JSON for `candidates`, or a file that contains it.
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
      additionalProperties: false
    Bounds:
      title: Bounds
      description: A vector in which null means no bound.
      anyOf:
        - type: array
          items:
            anyOf:
              - type: number
              - type: "null"
        - type: array
          items:
            type: array
            items:
              anyOf:
                - type: number
                - type: "null"
        - type: number
    Check:
      title: Check
      description: "`absolute` and `relative` are separate maxima, and may come from different places. `largest` is the single
        worst place, with its own absolute and relative values. It is given even if the check passes, and is absent if
        every residual is 0."
      type: object
      required:
        - passed
        - absolute
        - relative
        - tolerance
        - violations
        - worst
      properties:
        passed:
          type: boolean
        absolute:
          description: The size of the violation; null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
        relative:
          description: The absolute violation divided by its scale; null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
        tolerance:
          type: number
        violations:
          type: integer
        worst:
          description: Up to 10 violations, the worst first.
          type: array
          items:
            $ref: "#/components/schemas/Violation"
        largest:
          $ref: "#/components/schemas/Violation"
    CheckProofOptions:
      type: object
      properties:
        numbers:
          description: How the model's numbers are read. `decimal`, the default, reads 0.1 as 1/10. `binary` reads each as the
            nearest double, as a solver does. `written` keeps every digit in the file.
          type: string
          enum:
            - decimal
            - binary
            - written
        integers:
          description: The proof must be about the model's relaxation.
          type: string
          enum:
            - relax
      additionalProperties: false
      title: CheckProofOptions
      description: How `model` is read.
    CheckProofReply:
      title: CheckProofReply
      type: object
      required:
        - valid
        - summary
        - primalFeasible
        - dualFeasible
        - lower
        - upper
        - warnings
        - version
      properties:
        valid:
          type: boolean
        sense:
          description: What the proof establishes about the model, if the proof is valid.
          type: string
          enum:
            - min
            - max
            - feasibility
        summary:
          type: string
        primalFeasible:
          description: Whether the model has a feasible point; null if that is not known.
          anyOf:
            - type: boolean
            - type: "null"
        dualFeasible:
          description: Whether its dual has one; null if that is not known.
          anyOf:
            - type: boolean
            - type: "null"
        lower:
          description: The optimal value is at least this. It is rounded down, and null if there is no bound.
          anyOf:
            - type: number
            - type: "null"
        upper:
          description: The optimal value is at most this. It is rounded up, and null if there is no bound.
          anyOf:
            - type: number
            - type: "null"
        optimum:
          description: "The exact optimal value, if the bounds meet: an integer, or p/q in lowest terms."
          type: string
        fault:
          $ref: "#/components/schemas/ProofFault"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
        version:
          type: string
    CheckProofRequest:
      additionalProperties: false
      title: CheckProofRequest
      description: With `model`, the proof must be about exactly that model.
      type: object
      required:
        - proof
      properties:
        proof:
          anyOf:
            - $ref: "#/components/schemas/ProofFile"
            - $ref: "#/components/schemas/ViprFile"
        model:
          $ref: "#/components/schemas/ModelInput"
        options:
          $ref: "#/components/schemas/CheckProofOptions"
    CheckProofUpload:
      title: CheckProofUpload
      type: object
      required:
        - proof
      properties:
        proof:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        options:
          type: string
          description: JSON for `options`, or a file that contains it.
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
      additionalProperties: false
    Checks:
      type: object
      properties:
        finite:
          $ref: "#/components/schemas/Check"
        improvement:
          $ref: "#/components/schemas/Check"
        primalFeasibility:
          $ref: "#/components/schemas/Check"
        roundedFeasibility:
          $ref: "#/components/schemas/Check"
        dualCone:
          $ref: "#/components/schemas/Check"
        stationarity:
          $ref: "#/components/schemas/Check"
        complementarity:
          $ref: "#/components/schemas/Check"
        gap:
          $ref: "#/components/schemas/Check"
        claimedObjective:
          $ref: "#/components/schemas/Check"
        convexity:
          $ref: "#/components/schemas/Check"
        curvature:
          $ref: "#/components/schemas/Check"
      title: Checks
      description: "The claim's checks. `finite` appears only when it fails: a value is null, NaN or infinite, or overflows.
        `improvement` is the improvement along a ray, and is the only check that passes when its relative value is above
        its tolerance."
    ClarabelFile:
      additionalProperties: false
      title: ClarabelFile
      description: The text of a JSON file that Clarabel wrote.
      type: object
      required:
        - format
        - text
      properties:
        format:
          type: string
          enum:
            - clarabel
        text:
          type: string
    ClarabelMatrix:
      additionalProperties: false
      title: ClarabelMatrix
      description: Compressed columns, as in Clarabel's JSON files.
      type: object
      required:
        - m
        - "n"
        - colptr
        - rowval
        - nzval
      properties:
        m:
          minimum: 0
          type: integer
        "n":
          minimum: 0
          type: integer
        colptr:
          type: array
          items:
            minimum: 0
            type: integer
        rowval:
          type: array
          items:
            minimum: 0
            type: integer
        nzval:
          type: array
          items:
            type: number
    ClarabelModel:
      additionalProperties: false
      title: ClarabelModel
      description: Minimize ½x'Px + q'x with b − Ax in the cones. The duals are z.
      type: object
      required:
        - format
        - q
        - A
        - b
        - cones
      properties:
        format:
          type: string
          enum:
            - clarabel
        P:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        q:
          $ref: "#/components/schemas/Vector"
        A:
          $ref: "#/components/schemas/Matrix"
        b:
          $ref: "#/components/schemas/Bounds"
        cones:
          description: 'A cone, such as {"NonnegativeConeT": 2}.'
          type: array
          items:
            additionalProperties: true
            type: object
            properties: {}
        settings:
          anyOf:
            - additionalProperties: true
              type: object
              properties: {}
            - type: "null"
    CompressedMatrix:
      additionalProperties: false
      title: CompressedMatrix
      description: The attributes of scipy's csc_matrix or csr_matrix.
      type: object
      required:
        - format
        - shape
        - indptr
        - indices
        - data
      properties:
        format:
          type: string
          enum:
            - csc
            - csr
        shape:
          minItems: 2
          maxItems: 2
          description: The number of rows and the number of columns.
          type: array
          items:
            minimum: 0
            type: integer
        indptr:
          type: array
          items:
            minimum: 0
            type: integer
        indices:
          type: array
          items:
            minimum: 0
            type: integer
        data:
          type: array
          items:
            type: number
    ConeCheckReply:
      title: ConeCheckReply
      type: object
      required:
        - member
        - distance
      properties:
        member:
          description: Whether distance ≤ tolerance.
          type: boolean
        distance:
          description: The true distance to the set; null if an entry is not finite.
          anyOf:
            - type: number
            - type: "null"
        minEigenvalue:
          description: The least eigenvalue of the matrix's symmetric part.
          anyOf:
            - type: number
            - type: "null"
        asymmetry:
          description: The Frobenius norm of a square matrix's skew part, (X − X')/2.
          anyOf:
            - type: number
            - type: "null"
    ConeCheckRequest:
      additionalProperties: false
      title: ConeCheckRequest
      type: object
      required:
        - set
        - point
      properties:
        set:
          $ref: "#/components/schemas/SetDescription"
        point:
          anyOf:
            - type: array
              items:
                anyOf:
                  - type: number
                  - type: "null"
            - type: number
        dual:
          description: Check against the set's dual cone.
          type: boolean
        tolerance:
          minimum: 0
          description: The default is 1e-6.
          type: number
    ConeCheckUpload:
      title: ConeCheckUpload
      type: object
      required:
        - set
        - point
      properties:
        set:
          type: string
          description: JSON for `set`, or a file that contains it.
          examples:
            - ""
        point:
          type: string
          description: JSON for `point`, or a file that contains it.
          examples:
            - ""
        dual:
          type: string
          description: JSON for `dual`, or a file that contains it.
          examples:
            - ""
        tolerance:
          type: string
          description: JSON for `tolerance`, or a file that contains it.
          examples:
            - ""
      additionalProperties: false
    ConflictEntry:
      title: ConflictEntry
      type: object
      required:
        - constraint
        - name
        - multiplier
      properties:
        constraint:
          type: integer
        name:
          type: string
        row:
          description: The row within a vector constraint.
          type: integer
        bound:
          description: Which of a row's bounds is in the conflict.
          type: string
          enum:
            - lower
            - upper
        multiplier:
          description: null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
    ConstraintDetail:
      title: ConstraintDetail
      type: object
      required:
        - constraint
        - name
        - residuals
      properties:
        constraint:
          type: integer
        name:
          type: string
        value:
          anyOf:
            - description: null if it is not finite.
              anyOf:
                - type: number
                - type: "null"
            - type: array
              items:
                description: null if it is not finite.
                anyOf:
                  - type: number
                  - type: "null"
        multiplier:
          anyOf:
            - description: null if it is not finite.
              anyOf:
                - type: number
                - type: "null"
            - type: array
              items:
                description: null if it is not finite.
                anyOf:
                  - type: number
                  - type: "null"
        slack:
          description: "For a scalar row: the distance inside its nearest bound, negative if violated."
          anyOf:
            - type: number
            - type: "null"
        price:
          description: "For a scalar row: the answer's shadow price. At a degenerate optimum it is one of many; see
            /v1/sensitivity."
          anyOf:
            - type: number
            - type: "null"
        residuals:
          type: object
          properties:
            primalFeasibility:
              $ref: "#/components/schemas/Residual"
            dualCone:
              $ref: "#/components/schemas/Residual"
            complementarity:
              $ref: "#/components/schemas/Residual"
        eigenvalues:
          type: object
          properties:
            primal:
              type: array
              items:
                description: null if it is not finite.
                anyOf:
                  - type: number
                  - type: "null"
            dual:
              type: array
              items:
                description: null if it is not finite.
                anyOf:
                  - type: number
                  - type: "null"
    ConvertReply:
      title: ConvertReply
      type: object
      required:
        - model
        - warnings
      properties:
        model:
          $ref: "#/components/schemas/ModelOutput"
        objectiveTransform:
          $ref: "#/components/schemas/ObjectiveTransform"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
    ConvertRequest:
      additionalProperties: false
      title: ConvertRequest
      type: object
      required:
        - model
        - to
      properties:
        model:
          $ref: "#/components/schemas/ModelInput"
        to:
          type: string
          enum:
            - mof
            - mps
            - lp
            - cbf
            - sdpa
    ConvertUpload:
      title: ConvertUpload
      type: object
      required:
        - model
        - to
      properties:
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        to:
          type: string
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
      additionalProperties: false
    CoordinateMatrix:
      additionalProperties: false
      title: CoordinateMatrix
      description: The attributes of scipy's coo_matrix. Duplicates add up.
      type: object
      required:
        - format
        - shape
        - row
        - col
        - data
      properties:
        format:
          type: string
          enum:
            - coo
        shape:
          minItems: 2
          maxItems: 2
          description: The number of rows and the number of columns.
          type: array
          items:
            minimum: 0
            type: integer
        row:
          type: array
          items:
            minimum: 0
            type: integer
        col:
          type: array
          items:
            minimum: 0
            type: integer
        data:
          type: array
          items:
            type: number
    CvxoptDims:
      title: CvxoptDims
      type: object
      properties:
        l:
          minimum: 0
          type: integer
        q:
          type: array
          items:
            minimum: 0
            type: integer
        s:
          type: array
          items:
            minimum: 0
            type: integer
    CvxoptModel:
      additionalProperties: false
      title: CvxoptModel
      description: Minimize ½x'Px + c'x (c may be called q) with h − Gx in the cones and Ax = b. The duals are z and y. With
        Gl, Gq or Gs in place of G, they are zl, zq, zs and y.
      type: object
      required:
        - format
      properties:
        format:
          type: string
          enum:
            - cvxopt
        P:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        c:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        q:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        G:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        h:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        dims:
          anyOf:
            - $ref: "#/components/schemas/CvxoptDims"
            - type: "null"
        Gl:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        hl:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        Gq:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/Matrix"
            - type: "null"
        hq:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/Vector"
            - type: "null"
        Gs:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/Matrix"
            - type: "null"
        hs:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/Matrix"
            - type: "null"
        A:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        b:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        solver:
          description: A setting of the solver. It is accepted and ignored.
        kktsolver:
          description: A setting of the solver. It is accepted and ignored.
        primalstart:
          description: A setting of the solver. It is accepted and ignored.
        dualstart:
          description: A setting of the solver. It is accepted and ignored.
        initvals:
          description: A setting of the solver. It is accepted and ignored.
        options:
          description: A setting of the solver. It is accepted and ignored.
    Diagnosis:
      title: Diagnosis
      description: A likely mistake in the answer. It is reported only if the corrected answer was checked and passes.
      type: object
      required:
        - code
        - message
      properties:
        code:
          type: string
          enum:
            - dual_sign
            - equality_sign
            - dual_scale
            - psd_scaling
            - psd_order
            - exponential_order
            - quadratic_factor
            - inequality_sign
            - opposite_sense
            - objective_value
            - other_claim
            - rounded_answer
            - wrong_multipliers
        message:
          type: string
        remedies:
          description: Settings with which the same answer passes.
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
        "y":
          description: "For wrong_multipliers: multipliers that pass, in the layout and sign convention of the request."
        z:
          description: The same for z, if the request has one.
    DirectionEntry:
      title: DirectionEntry
      type: object
      required:
        - variable
        - name
        - value
      properties:
        variable:
          type: integer
        name:
          type: string
        value:
          description: null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
    DualConstraintRole:
      title: DualConstraintRole
      anyOf:
        - type: object
          required:
            - role
            - variables
          properties:
            role:
              type: string
              enum:
                - stationarity
            variables:
              type: array
              items:
                type: string
        - type: object
          required:
            - role
            - constraint
          properties:
            role:
              type: string
              enum:
                - dualCone
            constraint:
              type: integer
        - type: object
          required:
            - role
          properties:
            role:
              type: string
              enum:
                - lagrangian
    DualMap:
      title: DualMap
      description: What each of the dual's variables and constraints stands for, in the order in which the dual lists them.
      type: object
      required:
        - variables
        - constraints
      properties:
        variables:
          type: array
          items:
            $ref: "#/components/schemas/DualVariableRole"
        constraints:
          type: array
          items:
            $ref: "#/components/schemas/DualConstraintRole"
    DualVariableRole:
      title: DualVariableRole
      anyOf:
        - type: object
          required:
            - role
            - constraint
            - row
          properties:
            role:
              type: string
              enum:
                - multiplier
                - lower
                - upper
            constraint:
              type: integer
            row:
              type: integer
        - type: object
          required:
            - role
            - variable
          properties:
            role:
              type: string
              enum:
                - slack
                - parameter
            variable:
              type: string
        - type: object
          required:
            - role
          properties:
            role:
              type: string
              enum:
                - value
    DualizeOptions:
      type: object
      properties:
        quadratic:
          description: How a quadratic objective is dualized; slack by default.
          type: string
          enum:
            - slack
            - inverse
        form:
          description: "`compact` omits the multipliers of cone constraints on plain variables. `textbook` is the compact form
            with shadow prices, and with the rows of a minimization's dual written as A'y ≤ c."
          type: string
          enum:
            - standard
            - compact
            - textbook
        parameters:
          description: Variables to treat as constants.
          type: array
          items:
            type: string
        ignoreObjective:
          description: Leave the dual's objective out.
          type: boolean
        integers:
          description: Dualize the convex relaxation of an integer model.
          type: string
          enum:
            - relax
        signs:
          description: "`shadow` makes each dual variable a shadow price, which in a maximization is the negated multiplier."
          type: string
          enum:
            - moi
            - shadow
        format:
          type: string
          enum:
            - mof
            - mps
            - lp
            - cbf
            - sdpa
      additionalProperties: false
      title: DualizeOptions
    DualizeReply:
      title: DualizeReply
      type: object
      required:
        - dual
        - map
        - warnings
      properties:
        dual:
          $ref: "#/components/schemas/ModelOutput"
        map:
          $ref: "#/components/schemas/DualMap"
        objectiveTransform:
          $ref: "#/components/schemas/ObjectiveTransform"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
    DualizeRequest:
      additionalProperties: false
      title: DualizeRequest
      type: object
      required:
        - model
      properties:
        model:
          $ref: "#/components/schemas/ModelInput"
        options:
          $ref: "#/components/schemas/DualizeOptions"
    DualizeUpload:
      title: DualizeUpload
      type: object
      required:
        - model
      properties:
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        options:
          type: string
          description: JSON for `options`, or a file that contains it.
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
      additionalProperties: false
    EcosDims:
      title: EcosDims
      type: object
      properties:
        l:
          minimum: 0
          type: integer
        q:
          type: array
          items:
            minimum: 0
            type: integer
        e:
          minimum: 0
          type: integer
    EcosModel:
      additionalProperties: false
      title: EcosModel
      description: Minimize c'x with h − Gx in the cones and Ax = b. The duals are z and y.
      type: object
      required:
        - format
        - c
        - dims
      properties:
        format:
          type: string
          enum:
            - ecos
        c:
          $ref: "#/components/schemas/Vector"
        G:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        h:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        dims:
          $ref: "#/components/schemas/EcosDims"
        A:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        b:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        bool_vars_idx:
          anyOf:
            - type: array
              items:
                minimum: 0
                type: integer
            - type: "null"
        int_vars_idx:
          anyOf:
            - type: array
              items:
                minimum: 0
                type: integer
            - type: "null"
        verbose:
          description: A setting of the solver. It is accepted and ignored.
        feastol:
          description: A setting of the solver. It is accepted and ignored.
        abstol:
          description: A setting of the solver. It is accepted and ignored.
        reltol:
          description: A setting of the solver. It is accepted and ignored.
        feastol_inacc:
          description: A setting of the solver. It is accepted and ignored.
        abstol_inacc:
          description: A setting of the solver. It is accepted and ignored.
        reltol_inacc:
          description: A setting of the solver. It is accepted and ignored.
        max_iters:
          description: A setting of the solver. It is accepted and ignored.
        nitref:
          description: A setting of the solver. It is accepted and ignored.
        mi_verbose:
          description: A setting of the solver. It is accepted and ignored.
        mi_max_iters:
          description: A setting of the solver. It is accepted and ignored.
        mi_abs_eps:
          description: A setting of the solver. It is accepted and ignored.
        mi_rel_eps:
          description: A setting of the solver. It is accepted and ignored.
        mi_int_tol:
          description: A setting of the solver. It is accepted and ignored.
    FoundPoint:
      title: FoundPoint
      description: The best exactly feasible point of an integer model that the search found. It is given if the claim is
        refuted, or if no x was sent.
      type: object
      required:
        - objective
        - x
        - fractions
      properties:
        objective:
          description: "Its exact value: an integer, or a fraction in lowest terms."
          type: string
        x:
          description: Every variable's value by name, as the nearest double.
          type: object
          additionalProperties:
            type: number
        fractions:
          description: The exact value of each variable whose decimal in x is only an approximation.
          type: object
          additionalProperties:
            type: string
    HealthReply:
      title: HealthReply
      type: object
      required:
        - status
        - version
      properties:
        status:
          type: string
          enum:
            - ok
        version:
          type: string
    LinprogModel:
      additionalProperties: false
      title: LinprogModel
      description: The arguments of scipy's linprog. The duals are y = {ineqlin, eqlin, lower, upper}.
      type: object
      required:
        - format
        - c
      properties:
        format:
          type: string
          enum:
            - linprog
        c:
          $ref: "#/components/schemas/Vector"
        A_ub:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        b_ub:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        A_eq:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        b_eq:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        bounds:
          anyOf:
            - description: One [lower, upper] pair for all variables, or a pair for each. The default is [0, null].
              type: array
              items:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        integrality:
          anyOf:
            - description: "0 is continuous, 1 integer, 2 semicontinuous and 3 semi-integer: for all variables, or for each."
              anyOf:
                - minimum: 0
                  type: integer
                - type: array
                  items:
                    minimum: 0
                    type: integer
            - type: "null"
        method:
          anyOf:
            - type: string
            - type: "null"
        options:
          description: A setting of the solver. It is accepted and ignored.
        x0:
          description: A setting of the solver. It is accepted and ignored.
        callback:
          description: A setting of the solver. It is accepted and ignored.
    Matrix:
      title: Matrix
      description: An array of rows, or a sparse matrix. Indices start at 0.
      anyOf:
        - type: array
          items:
            type: array
            items:
              type: number
        - $ref: "#/components/schemas/CompressedMatrix"
        - $ref: "#/components/schemas/CoordinateMatrix"
        - $ref: "#/components/schemas/ClarabelMatrix"
    MatrixModel:
      additionalProperties: false
      title: MatrixModel
      description: Optimize ½x'Px + c'x + constant with lower ≤ x ≤ upper, and either Ax + b in the MathOptFormat sets of
        `cones` or rowLower ≤ Ax ≤ rowUpper. P is symmetric, with both triangles given.
      type: object
      required:
        - format
        - c
        - A
      properties:
        format:
          type: string
          enum:
            - matrix
        sense:
          type: string
          enum:
            - min
            - max
        c:
          $ref: "#/components/schemas/Vector"
        constant:
          type: number
        P:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        A:
          $ref: "#/components/schemas/Matrix"
        b:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        cones:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/SetDescription"
            - type: "null"
        rowLower:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        rowUpper:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        lower:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        upper:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
    ModelFile:
      additionalProperties: false
      title: ModelFile
      description: A model file. `format` may be left out if it can be detected from the text.
      type: object
      required:
        - text
      properties:
        format:
          type: string
          enum:
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
        text:
          type: string
        rows:
          description: "For an .nl model: the text of its .row file, which has the constraints' names."
          type: string
        columns:
          description: "For an .nl model: the text of its .col file, which has the variables' names."
          type: string
        sense:
          description: Overrides the objective sense in the file, as a solver's command line can.
          type: string
          enum:
            - min
            - max
    ModelInput:
      title: ModelInput
      anyOf:
        - $ref: "#/components/schemas/MofDocument"
        - $ref: "#/components/schemas/ModelFile"
        - $ref: "#/components/schemas/ArrayModel"
    ModelOutput:
      title: ModelOutput
      description: A MathOptFormat document for the format mof, and `{format, text}` for any other.
      anyOf:
        - $ref: "#/components/schemas/MofDocument"
        - $ref: "#/components/schemas/WrittenFile"
    MofAffineTerm:
      title: MofAffineTerm
      type: object
      required:
        - coefficient
        - variable
      properties:
        coefficient:
          type: number
        variable:
          type: string
    MofConstraint:
      title: MofConstraint
      description: A function in a set.
      additionalProperties: true
      type: object
      required:
        - function
        - set
      properties:
        name:
          type: string
        function:
          $ref: "#/components/schemas/MofFunction"
        set:
          $ref: "#/components/schemas/MofSet"
        dual_start:
          description: Its multiplier, used if the request gives no candidate.
          anyOf:
            - type: number
            - type: array
              items:
                type: number
    MofDocument:
      title: MofDocument
      description: A MathOptFormat document, with the field names of version 1. Versions 0.4 to 1.9 are read, and 1.9 is written.
      additionalProperties: true
      type: object
      required:
        - variables
        - objective
        - constraints
      properties:
        version:
          $ref: "#/components/schemas/MofVersion"
        name:
          type: string
        variables:
          type: array
          items:
            $ref: "#/components/schemas/MofVariable"
        objective:
          $ref: "#/components/schemas/MofObjective"
        constraints:
          type: array
          items:
            $ref: "#/components/schemas/MofConstraint"
    MofFunction:
      title: MofFunction
      description: Duplicate terms add up.
      anyOf:
        - $ref: "#/components/schemas/MofSingleVariable"
        - $ref: "#/components/schemas/MofScalarAffineFunction"
        - $ref: "#/components/schemas/MofScalarQuadraticFunction"
        - $ref: "#/components/schemas/MofVectorOfVariables"
        - $ref: "#/components/schemas/MofVectorAffineFunction"
        - $ref: "#/components/schemas/MofVectorQuadraticFunction"
        - $ref: "#/components/schemas/MofScalarNonlinearFunction"
        - $ref: "#/components/schemas/MofVectorNonlinearFunction"
    MofObjective:
      title: MofObjective
      description: "What is optimized: a scalar function, or none for `feasibility`."
      additionalProperties: true
      type: object
      required:
        - sense
      properties:
        sense:
          type: string
          enum:
            - min
            - max
            - feasibility
        function:
          $ref: "#/components/schemas/MofFunction"
    MofQuadraticTerm:
      title: MofQuadraticTerm
      description: One entry of the symmetric Q in ½x'Qx. Entries (i, j) and (j, i) are duplicates of each other, and add up.
      type: object
      required:
        - coefficient
        - variable_1
        - variable_2
      properties:
        coefficient:
          type: number
        variable_1:
          type: string
        variable_2:
          type: string
    MofScalarAffineFunction:
      title: MofScalarAffineFunction
      description: a'x + b
      additionalProperties: true
      type: object
      required:
        - type
        - terms
        - constant
      properties:
        type:
          type: string
          enum:
            - ScalarAffineFunction
        terms:
          type: array
          items:
            $ref: "#/components/schemas/MofAffineTerm"
        constant:
          type: number
    MofScalarNonlinearFunction:
      title: MofScalarNonlinearFunction
      description: An expression graph.
      additionalProperties: true
      type: object
      required:
        - type
        - root
        - node_list
      properties:
        type:
          type: string
          enum:
            - ScalarNonlinearFunction
        root:
          description: 'A number, the name of a variable, an operator such as {"type": "log", "args": [...]}, or {"type": "node",
            "index": k} for entry k of node_list, counted from 1.'
        node_list:
          type: array
          items:
            description: 'A number, the name of a variable, an operator such as {"type": "log", "args": [...]}, or {"type": "node",
              "index": k} for entry k of node_list, counted from 1.'
    MofScalarQuadraticFunction:
      title: MofScalarQuadraticFunction
      description: ½x'Qx + a'x + b
      additionalProperties: true
      type: object
      required:
        - type
        - affine_terms
        - quadratic_terms
        - constant
      properties:
        type:
          type: string
          enum:
            - ScalarQuadraticFunction
        affine_terms:
          type: array
          items:
            $ref: "#/components/schemas/MofAffineTerm"
        quadratic_terms:
          type: array
          items:
            $ref: "#/components/schemas/MofQuadraticTerm"
        constant:
          type: number
    MofSet:
      title: MofSet
      description: A set and its parameters, such as `lower` or `dimension`; see GET /v1/sets.
      additionalProperties: true
      type: object
      required:
        - type
      properties:
        type:
          type: string
    MofSingleVariable:
      title: MofSingleVariable
      description: One variable.
      additionalProperties: true
      type: object
      required:
        - type
        - name
      properties:
        type:
          type: string
          enum:
            - Variable
        name:
          type: string
    MofVariable:
      title: MofVariable
      description: A variable. Names must be unique.
      additionalProperties: true
      type: object
      required:
        - name
      properties:
        name:
          minLength: 1
          type: string
        primal_start:
          description: Its value, used if the request gives no candidate.
          type: number
    MofVectorAffineFunction:
      title: MofVectorAffineFunction
      description: Ax + b, with as many rows as constants.
      additionalProperties: true
      type: object
      required:
        - type
        - terms
        - constants
      properties:
        type:
          type: string
          enum:
            - VectorAffineFunction
        terms:
          type: array
          items:
            $ref: "#/components/schemas/MofVectorAffineTerm"
        constants:
          type: array
          items:
            type: number
    MofVectorAffineTerm:
      title: MofVectorAffineTerm
      type: object
      required:
        - output_index
        - scalar_term
      properties:
        output_index:
          minimum: 1
          description: The row of the function, counted from 1.
          type: integer
        scalar_term:
          $ref: "#/components/schemas/MofAffineTerm"
    MofVectorNonlinearFunction:
      title: MofVectorNonlinearFunction
      description: An expression graph with one root per row.
      additionalProperties: true
      type: object
      required:
        - type
        - rows
        - node_list
      properties:
        type:
          type: string
          enum:
            - VectorNonlinearFunction
        rows:
          type: array
          items:
            description: 'A number, the name of a variable, an operator such as {"type": "log", "args": [...]}, or {"type": "node",
              "index": k} for entry k of node_list, counted from 1.'
        node_list:
          type: array
          items:
            description: 'A number, the name of a variable, an operator such as {"type": "log", "args": [...]}, or {"type": "node",
              "index": k} for entry k of node_list, counted from 1.'
    MofVectorOfVariables:
      title: MofVectorOfVariables
      description: One variable per row.
      additionalProperties: true
      type: object
      required:
        - type
        - variables
      properties:
        type:
          type: string
          enum:
            - VectorOfVariables
        variables:
          type: array
          items:
            type: string
    MofVectorQuadraticFunction:
      title: MofVectorQuadraticFunction
      description: ½x'Qx + a'x + b in each row, with as many rows as constants.
      additionalProperties: true
      type: object
      required:
        - type
        - affine_terms
        - quadratic_terms
        - constants
      properties:
        type:
          type: string
          enum:
            - VectorQuadraticFunction
        affine_terms:
          type: array
          items:
            $ref: "#/components/schemas/MofVectorAffineTerm"
        quadratic_terms:
          type: array
          items:
            $ref: "#/components/schemas/MofVectorQuadraticTerm"
        constants:
          type: array
          items:
            type: number
    MofVectorQuadraticTerm:
      title: MofVectorQuadraticTerm
      type: object
      required:
        - output_index
        - scalar_term
      properties:
        output_index:
          minimum: 1
          description: The row of the function, counted from 1.
          type: integer
        scalar_term:
          $ref: "#/components/schemas/MofQuadraticTerm"
    MofVersion:
      title: MofVersion
      type: object
      required:
        - major
        - minor
      properties:
        major:
          type: integer
        minor:
          type: integer
    NamedCandidate:
      additionalProperties: false
      title: NamedCandidate
      type: object
      properties:
        name:
          type: string
        x:
          description: "The point or ray: an array in variable order, or an object by name."
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        "y":
          description: "The multipliers: an array with one entry per constraint, a flat array of all rows, or an object by name.
            The multiplier of a matrix constraint may be an n × n array."
          anyOf:
            - type: array
              items:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: "null"
        z:
          description: The reduced costs, one per variable. If the model is in a solver's array form, this is that solver's z.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        zl:
          description: In the cvxopt form, its solver's zl.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        zq:
          description: In the cvxopt form, its solver's zq.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        zs:
          description: In the cvxopt form, its solver's zs.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        s:
          description: In the scs, clarabel, ecos and cvxopt forms, the solver's slack, which is not read.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        prim_inf_cert:
          description: In the osqp form, the ray that takes the place of y under primal_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        dual_inf_cert:
          description: In the osqp form, the ray that takes the place of x under dual_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone. `reported` selects the strongest claim that
            the solver's status asserts.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
            - reported
        status:
          description: The status that the solver reported. It is never taken as evidence. `infeasible` and `unbounded` set the
            default claim, and the claim `reported` follows the status.
          anyOf:
            - type: string
            - type: number
            - type: "null"
        objective:
          description: The value that the solver reported.
          type: number
        convention:
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          type: string
          enum:
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
        solution:
          $ref: "#/components/schemas/SolutionFile"
    NamedError:
      title: NamedError
      type: object
      required:
        - name
        - error
      properties:
        name:
          description: The candidate's name. The default is `candidate 0`, `candidate 1` and so on.
          type: string
        error:
          $ref: "#/components/schemas/ProblemFields"
    NamedReport:
      title: NamedReport
      type: object
      required:
        - name
        - verdict
        - claim
        - scope
        - measure
        - summary
        - objective
        - checks
        - inferred
        - diagnoses
        - warnings
        - version
      properties:
        name:
          description: The candidate's name. The default is `candidate 0`, `candidate 1` and so on.
          type: string
        verdict:
          type: string
          enum:
            - accepted
            - rejected
            - inconclusive
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
        scope:
          description: What the verdict is about.
          type: string
          enum:
            - model
            - relaxation
            - fixed
        sense:
          description: The objective sense in which the model was judged.
          type: string
          enum:
            - min
            - max
            - feasibility
        measure:
          description: The error measure that is compared with the tolerance. `relative`, the default, has a scale for each row
            and variable; `normwise` has one per check, as first-order solvers do.
          type: string
          enum:
            - relative
            - absolute
            - normwise
        summary:
          type: string
        optimality:
          description: "When optimal or locally_optimal is accepted: which kind of optimum x is."
          type: string
          enum:
            - global
            - local
        objective:
          type: object
          properties:
            primal:
              description: null if it is not finite.
              anyOf:
                - type: number
                - type: "null"
            dual:
              description: null if it is not finite.
              anyOf:
                - type: number
                - type: "null"
        checks:
          $ref: "#/components/schemas/Checks"
        asPrinted:
          description: "For a rounded answer that was adjusted within its rounding intervals: the largest residuals of each check
            at the printed values."
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Residual"
        solverStatus:
          $ref: "#/components/schemas/SolverStatus"
        passingTolerance:
          description: "After a near miss: a tolerance at which the candidate was found to pass."
          type: number
        remedies:
          description: "After a rejection: another measure under which it passes."
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
        radius:
          description: "For primal_infeasible: no feasible point has all its entries smaller than this. It is null if this holds
            for every size."
          anyOf:
            - type: number
            - type: "null"
        conflict:
          description: The rows that an accepted Farkas ray uses, largest weight first.
          type: array
          items:
            $ref: "#/components/schemas/ConflictEntry"
        direction:
          description: "An accepted unbounded ray, or a direction that improves a saddle point: the variables that move, largest
            first."
          type: array
          items:
            $ref: "#/components/schemas/DirectionEntry"
        dimacs:
          description: The six DIMACS errors, as CSDP prints them.
          type: array
          items:
            description: null if it is not finite.
            anyOf:
              - type: number
              - type: "null"
        inferred:
          description: How many constraints had their multipliers inferred.
          type: integer
        diagnoses:
          type: array
          items:
            $ref: "#/components/schemas/Diagnosis"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
        constraints:
          type: array
          items:
            $ref: "#/components/schemas/ConstraintDetail"
        variables:
          type: array
          items:
            $ref: "#/components/schemas/VariableDetail"
        version:
          type: string
    ObjectiveTransform:
      title: ObjectiveTransform
      description: The true objective value is scale × the file's objective value + offset.
      type: object
      required:
        - scale
        - offset
      properties:
        scale:
          type: number
        offset:
          type: number
    Obstacle:
      title: Obstacle
      description: What stopped a proof, and what would help.
      type: object
      required:
        - code
        - message
      properties:
        code:
          type: string
          enum:
            - no_interior
            - not_convex
            - bounds_too_wide
            - needs_answer
            - time
            - memory
        message:
          type: string
    OsqpModel:
      additionalProperties: false
      title: OsqpModel
      description: Minimize ½x'Px + q'x with l ≤ Ax ≤ u. The duals are y.
      type: object
      required:
        - format
      properties:
        format:
          type: string
          enum:
            - osqp
        P:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        q:
          anyOf:
            - $ref: "#/components/schemas/Vector"
            - type: "null"
        A:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        l:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        u:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
    ProblemDocument:
      title: ProblemDocument
      description: An RFC 9457 problem.
      type: object
      required:
        - type
        - title
        - status
        - code
        - detail
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          enum:
            - invalid_json
            - invalid_request
            - invalid_model
            - invalid_candidate
            - unsupported
            - timeout
            - too_large
            - unauthorized
            - not_found
            - method_not_allowed
            - request_timeout
            - unsupported_media_type
            - rate_limited
            - worker_failed
            - overloaded
        detail:
          description: A description of the cause.
          type: string
        pointer:
          description: A JSON pointer to the place in the request.
          type: string
        line:
          description: The line of a file, counted from 1.
          type: integer
        reason:
          description: "A more specific cause than the code. `no_candidate`: the request has no answer to check. `no_solution`:
            the file has a status and no values. `no_certificate`: the answer lacks what its status needs.
            `not_a_solution`: the file is a basis or a MIP start. `wrong_order`: the model and the answer are swapped.
            `no_optimum`: an infeasible or unbounded model has no sensitivity analysis."
          type: string
        remedies:
          description: Alternative settings, each of which avoids this error.
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
        solverStatus:
          $ref: "#/components/schemas/SolverStatus"
    ProblemFields:
      title: ProblemFields
      type: object
      required:
        - code
        - detail
      properties:
        code:
          type: string
          enum:
            - invalid_json
            - invalid_request
            - invalid_model
            - invalid_candidate
            - unsupported
            - timeout
            - too_large
            - unauthorized
            - not_found
            - method_not_allowed
            - request_timeout
            - unsupported_media_type
            - rate_limited
            - worker_failed
            - overloaded
        detail:
          description: A description of the cause.
          type: string
        pointer:
          description: A JSON pointer to the place in the request.
          type: string
        line:
          description: The line of a file, counted from 1.
          type: integer
        reason:
          description: "A more specific cause than the code. `no_candidate`: the request has no answer to check. `no_solution`:
            the file has a status and no values. `no_certificate`: the answer lacks what its status needs.
            `not_a_solution`: the file is a basis or a MIP start. `wrong_order`: the model and the answer are swapped.
            `no_optimum`: an infeasible or unbounded model has no sensitivity analysis."
          type: string
        remedies:
          description: Alternative settings, each of which avoids this error.
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
        solverStatus:
          $ref: "#/components/schemas/SolverStatus"
    Progress:
      title: Progress
      type: object
      required:
        - stage
        - seconds
      properties:
        stage:
          description: A short description of the current stage, for display.
          type: string
        seconds:
          description: The time since the request was received, including any wait in the queue.
          type: number
        lower:
          description: The search's lower bound on the optimum, not yet proved.
          type: number
        upper:
          description: The search's upper bound on the optimum, not yet proved.
          type: number
        nodes:
          description: The number of nodes in the branch-and-bound tree so far.
          type: integer
    ProofFault:
      title: ProofFault
      description: Why a proof is not valid.
      type: object
      required:
        - message
      properties:
        message:
          type: string
        witness:
          description: The index of the invalid witness, counted from 0.
          type: integer
        step:
          description: The index of the invalid step in its derivation, counted from 0.
          type: integer
        line:
          description: The line of a VIPR certificate, counted from 1.
          type: integer
        constraint:
          type: integer
        row:
          description: The row within the constraint. It is absent for a cone, which is checked as a whole.
          type: integer
        variable:
          type: integer
        name:
          description: The name of the constraint or variable.
          type: string
    ProofFile:
      additionalProperties: false
      title: ProofFile
      description: "A proof file: exact witnesses that anyone can check. It stores no conclusions, which the checker derives."
      type: object
      required:
        - proof
        - model
        - witnesses
      properties:
        proof:
          description: The version of the proof format. It is 2 only if the proof has a derivation.
          anyOf:
            - const: 1
              type: number
            - const: 2
              type: number
        model:
          $ref: "#/components/schemas/ProofModel"
        witnesses:
          type: array
          items:
            $ref: "#/components/schemas/ProofWitness"
    ProofModel:
      title: ProofModel
      description: The model in MathOptFormat's layout, with every real number as a string.
      additionalProperties: true
      type: object
      properties: {}
    ProofStep:
      additionalProperties: false
      title: ProofStep
      description: A linear constraint, and the rule by which it follows.
      type: object
      required:
        - rule
        - terms
        - sense
        - rhs
      properties:
        rule:
          type: string
          enum:
            - asm
            - lin
            - rnd
            - uns
        terms:
          anyOf:
            - type: string
              enum:
                - objective
            - description: Pairs of a variable's index and its coefficient.
              type: array
              items:
                anyOf:
                  - type: integer
                  - description: An integer, a decimal with an optional exponent, or p/q.
                    type: string
        sense:
          type: string
          enum:
            - ">="
            - =
            - <=
        rhs:
          description: An integer, a decimal with an optional exponent, or p/q.
          type: string
        multipliers:
          description: "For lin and rnd: pairs of a line's index and its multiplier."
          type: array
          items:
            anyOf:
              - type: integer
              - description: An integer, a decimal with an optional exponent, or p/q.
                type: string
        denominator:
          description: A positive number that divides each multiplier.
          type: string
        bounds:
          description: "For lin and rnd: lines that bound variables."
          type: array
          items:
            type: integer
        lines:
          description: "For uns: each branch, then its assumption."
          type: array
          items:
            type: integer
    ProofWitness:
      additionalProperties: false
      title: ProofWitness
      type: object
      required:
        - claim
      properties:
        claim:
          type: string
          enum:
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - derivation
        x:
          description: One entry per variable.
          type: array
          items:
            description: An integer, a decimal with an optional exponent, or p/q.
            type: string
        "y":
          description: One entry per row, in MathOptInterface's sign convention.
          type: array
          items:
            description: An integer, a decimal with an optional exponent, or p/q.
            type: string
        denominator:
          description: A positive number that divides each entry.
          type: string
        steps:
          description: For a derivation, in format 2.
          type: array
          items:
            $ref: "#/components/schemas/ProofStep"
    ProveOptions:
      type: object
      properties:
        tolerance:
          description: One tolerance for all checks, or an object with a tolerance per check. The default is 1e-6.
          anyOf:
            - minimum: 0
              type: number
            - $ref: "#/components/schemas/Tolerances"
        measure:
          description: The error measure that is compared with the tolerance. `relative`, the default, has a scale for each row
            and variable; `normwise` has one per check, as first-order solvers do.
          type: string
          enum:
            - relative
            - absolute
            - normwise
        digits:
          minimum: 4
          description: The number of significant digits to which the answer was printed. Some solution files imply this setting.
          type: integer
        dimacs:
          description: Adds the six DIMACS errors of an affine conic model to the report.
          type: boolean
        details:
          description: "`all` adds every constraint and variable to the report."
          type: string
          enum:
            - worst
            - all
        integers:
          description: "How integrality is treated when a dual claim is checked on an integer model: it is relaxed, or the
            integers are fixed at x."
          type: string
          enum:
            - relax
            - fix
        multipliers:
          description: "`estimate` judges optimality from x alone, with multipliers that are fitted by least squares."
          type: string
          enum:
            - given
            - estimate
        missing:
          description: "`zero` reads names absent from x or y as 0."
          type: string
          enum:
            - error
            - zero
        numbers:
          description: How the model's numbers are read. `decimal`, the default, reads 0.1 as 1/10. `binary` reads each as the
            nearest double, as a solver does. `written` keeps every digit in the file.
          type: string
          enum:
            - decimal
            - binary
            - written
        proof:
          description: The format of the proof to include in the reply. By default, no proof is included.
          type: string
          enum:
            - none
            - json
            - vipr
        seconds:
          minimum: 0
          description: The time limit for the search, in seconds. The default is the request's time limit.
          type: number
      additionalProperties: false
      title: ProveOptions
    ProveReply:
      title: ProveReply
      type: object
      required:
        - verdict
        - claim
        - scope
        - sense
        - summary
        - primalFeasible
        - dualFeasible
        - lower
        - upper
        - obstacles
        - warnings
        - version
      properties:
        verdict:
          type: string
          enum:
            - proved
            - refuted
            - unproved
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
        scope:
          description: What the verdict is about.
          type: string
          enum:
            - model
            - relaxation
            - fixed
        sense:
          description: The objective sense of the model that was judged.
          type: string
          enum:
            - min
            - max
            - feasibility
        summary:
          description: What is now certain, and what is not.
          type: string
        finding:
          description: Given when only a model was sent and it has no optimum. The verdict then refutes only the default claim.
          type: string
          enum:
            - infeasible
            - unbounded
            - infeasible_or_unbounded
        primalFeasible:
          description: Whether the model has a feasible point; null if that is not known.
          anyOf:
            - type: boolean
            - type: "null"
        dualFeasible:
          description: Whether its dual has one; null if that is not known.
          anyOf:
            - type: boolean
            - type: "null"
        lower:
          description: The optimal value is at least this. It is rounded down, and null if there is no bound.
          anyOf:
            - type: number
            - type: "null"
        upper:
          description: The optimal value is at most this. It is rounded up, and null if there is no bound.
          anyOf:
            - type: number
            - type: "null"
        optimum:
          description: "The exact optimal value, if the bounds meet: an integer, or p/q in lowest terms."
          type: string
        answerValue:
          $ref: "#/components/schemas/AnswerValue"
        conflict:
          description: Rows that cannot all hold together. For a continuous linear model, they are an irreducible infeasible
            subsystem (IIS).
          type: array
          items:
            $ref: "#/components/schemas/ConflictEntry"
        point:
          $ref: "#/components/schemas/FoundPoint"
        obstacles:
          type: array
          items:
            $ref: "#/components/schemas/Obstacle"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
        solverStatus:
          $ref: "#/components/schemas/SolverStatus"
        report:
          $ref: "#/components/schemas/Report"
        proof:
          anyOf:
            - $ref: "#/components/schemas/ProofFile"
            - $ref: "#/components/schemas/ViprFile"
        version:
          type: string
    ProveRequest:
      additionalProperties: false
      title: ProveRequest
      description: The same fields as for verify, except that a linear model needs no answer.
      type: object
      required:
        - model
      properties:
        model:
          $ref: "#/components/schemas/ModelInput"
        x:
          description: "The point or ray: an array in variable order, or an object by name."
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        "y":
          description: "The multipliers: an array with one entry per constraint, a flat array of all rows, or an object by name.
            The multiplier of a matrix constraint may be an n × n array."
          anyOf:
            - type: array
              items:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: "null"
        z:
          description: The reduced costs, one per variable. If the model is in a solver's array form, this is that solver's z.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        zl:
          description: In the cvxopt form, its solver's zl.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        zq:
          description: In the cvxopt form, its solver's zq.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        zs:
          description: In the cvxopt form, its solver's zs.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        s:
          description: In the scs, clarabel, ecos and cvxopt forms, the solver's slack, which is not read.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        prim_inf_cert:
          description: In the osqp form, the ray that takes the place of y under primal_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        dual_inf_cert:
          description: In the osqp form, the ray that takes the place of x under dual_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone. `reported` selects the strongest claim that
            the solver's status asserts.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
            - reported
        status:
          description: The status that the solver reported. It is never taken as evidence. `infeasible` and `unbounded` set the
            default claim, and the claim `reported` follows the status.
          anyOf:
            - type: string
            - type: number
            - type: "null"
        objective:
          description: The value that the solver reported.
          type: number
        convention:
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          type: string
          enum:
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
        solution:
          $ref: "#/components/schemas/SolutionFile"
        options:
          $ref: "#/components/schemas/ProveOptions"
    ProveUpload:
      title: ProveUpload
      type: object
      required:
        - model
      properties:
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        x:
          type: string
          description: JSON for `x`, or a file that contains it.
          examples:
            - ""
        "y":
          type: string
          description: JSON for `y`, or a file that contains it.
          examples:
            - ""
        z:
          type: string
          description: JSON for `z`, or a file that contains it.
          examples:
            - ""
        zl:
          type: string
          description: JSON for `zl`, or a file that contains it.
          examples:
            - ""
        zq:
          type: string
          description: JSON for `zq`, or a file that contains it.
          examples:
            - ""
        zs:
          type: string
          description: JSON for `zs`, or a file that contains it.
          examples:
            - ""
        s:
          type: string
          description: JSON for `s`, or a file that contains it.
          examples:
            - ""
        prim_inf_cert:
          type: string
          description: JSON for `prim_inf_cert`, or a file that contains it.
          examples:
            - ""
        dual_inf_cert:
          type: string
          description: JSON for `dual_inf_cert`, or a file that contains it.
          examples:
            - ""
        claim:
          type: string
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone. `reported` selects the strongest claim that
            the solver's status asserts.
          enum:
            - ""
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
            - reported
          examples:
            - ""
        status:
          type: string
          description: JSON for `status`, or a file that contains it.
          examples:
            - ""
        objective:
          type: string
          description: JSON for `objective`, or a file that contains it.
          examples:
            - ""
        convention:
          type: string
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          enum:
            - ""
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
          examples:
            - ""
        solution:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        options:
          type: string
          description: JSON for `options`, or a file that contains it.
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
        duals:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        solutionFormat:
          type: string
          description: The solution's format. By default, it is detected.
          enum:
            - ""
            - ampl
            - highs
            - glpk
            - csdp
            - cplex
            - mosek
            - gurobi
            - scip
            - soplex
            - cbc
            - xpress
            - sdpa
            - table
          examples:
            - ""
      additionalProperties: false
    Remedy:
      title: Remedy
      description: A change to the request's settings, as recommended by a message.
      type: object
      required:
        - label
      properties:
        label:
          description: A short label, suitable for a button.
          type: string
        options:
          description: Options to merge into the request's options.
          type: object
          additionalProperties: {}
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
        convention:
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          type: string
          enum:
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
        sense:
          description: The objective sense to set on the model.
          type: string
          enum:
            - min
            - max
    Report:
      title: Report
      type: object
      required:
        - verdict
        - claim
        - scope
        - measure
        - summary
        - objective
        - checks
        - inferred
        - diagnoses
        - warnings
        - version
      properties:
        verdict:
          type: string
          enum:
            - accepted
            - rejected
            - inconclusive
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
        scope:
          description: What the verdict is about.
          type: string
          enum:
            - model
            - relaxation
            - fixed
        sense:
          description: The objective sense in which the model was judged.
          type: string
          enum:
            - min
            - max
            - feasibility
        measure:
          description: The error measure that is compared with the tolerance. `relative`, the default, has a scale for each row
            and variable; `normwise` has one per check, as first-order solvers do.
          type: string
          enum:
            - relative
            - absolute
            - normwise
        summary:
          type: string
        optimality:
          description: "When optimal or locally_optimal is accepted: which kind of optimum x is."
          type: string
          enum:
            - global
            - local
        objective:
          type: object
          properties:
            primal:
              description: null if it is not finite.
              anyOf:
                - type: number
                - type: "null"
            dual:
              description: null if it is not finite.
              anyOf:
                - type: number
                - type: "null"
        checks:
          $ref: "#/components/schemas/Checks"
        asPrinted:
          description: "For a rounded answer that was adjusted within its rounding intervals: the largest residuals of each check
            at the printed values."
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Residual"
        solverStatus:
          $ref: "#/components/schemas/SolverStatus"
        passingTolerance:
          description: "After a near miss: a tolerance at which the candidate was found to pass."
          type: number
        remedies:
          description: "After a rejection: another measure under which it passes."
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
        radius:
          description: "For primal_infeasible: no feasible point has all its entries smaller than this. It is null if this holds
            for every size."
          anyOf:
            - type: number
            - type: "null"
        conflict:
          description: The rows that an accepted Farkas ray uses, largest weight first.
          type: array
          items:
            $ref: "#/components/schemas/ConflictEntry"
        direction:
          description: "An accepted unbounded ray, or a direction that improves a saddle point: the variables that move, largest
            first."
          type: array
          items:
            $ref: "#/components/schemas/DirectionEntry"
        dimacs:
          description: The six DIMACS errors, as CSDP prints them.
          type: array
          items:
            description: null if it is not finite.
            anyOf:
              - type: number
              - type: "null"
        inferred:
          description: How many constraints had their multipliers inferred.
          type: integer
        diagnoses:
          type: array
          items:
            $ref: "#/components/schemas/Diagnosis"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
        constraints:
          type: array
          items:
            $ref: "#/components/schemas/ConstraintDetail"
        variables:
          type: array
          items:
            $ref: "#/components/schemas/VariableDetail"
        version:
          type: string
    Residual:
      title: Residual
      type: object
      required:
        - absolute
        - relative
      properties:
        absolute:
          description: The size of the violation; null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
        relative:
          description: The absolute violation divided by its scale; null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
    RowSensitivity:
      title: RowSensitivity
      description: The sensitivity to a row's bounds. The two rates are the endpoints of the interval of its optimal shadow prices.
      type: object
      required:
        - constraint
        - name
        - lower
        - upper
        - unique
        - increase
        - decrease
      properties:
        constraint:
          type: integer
        name:
          type: string
        row:
          description: The row within a vector constraint.
          type: integer
        lower:
          description: The row's lower bound, or null if it has none.
          anyOf:
            - type: number
            - type: "null"
        upper:
          description: The row's upper bound, or null if it has none.
          anyOf:
            - type: number
            - type: "null"
        price:
          description: The shadow price in the answer that was sent.
          anyOf:
            - type: number
            - type: "null"
        unique:
          description: Whether both sides exist and have the same rate.
          type: boolean
        increase:
          description: For an increase. It is null if every increase leaves the model with no optimum.
          anyOf:
            - $ref: "#/components/schemas/SensitivitySide"
            - type: "null"
        decrease:
          description: For a decrease. It is null if every decrease leaves the model with no optimum.
          anyOf:
            - $ref: "#/components/schemas/SensitivitySide"
            - type: "null"
    ScsCone:
      title: ScsCone
      type: object
      properties:
        z:
          minimum: 0
          type: integer
        l:
          minimum: 0
          type: integer
        bl:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        bu:
          anyOf:
            - $ref: "#/components/schemas/Bounds"
            - type: "null"
        q:
          type: array
          items:
            minimum: 0
            type: integer
        s:
          type: array
          items:
            minimum: 0
            type: integer
        cs:
          type: array
          items:
            minimum: 0
            type: integer
        ep:
          minimum: 0
          type: integer
        ed:
          minimum: 0
          type: integer
        p:
          type: array
          items:
            type: number
    ScsModel:
      additionalProperties: false
      title: ScsModel
      description: Minimize ½x'Px + c'x with b − Ax in the cone. The duals are y.
      type: object
      required:
        - format
        - A
        - b
        - c
        - cone
      properties:
        format:
          type: string
          enum:
            - scs
        P:
          anyOf:
            - $ref: "#/components/schemas/Matrix"
            - type: "null"
        A:
          $ref: "#/components/schemas/Matrix"
        b:
          $ref: "#/components/schemas/Bounds"
        c:
          $ref: "#/components/schemas/Vector"
        cone:
          $ref: "#/components/schemas/ScsCone"
    SensitivityOptions:
      type: object
      properties:
        tolerance:
          description: One tolerance for all checks, or an object with a tolerance per check. The default is 1e-6.
          anyOf:
            - minimum: 0
              type: number
            - $ref: "#/components/schemas/Tolerances"
        measure:
          description: The error measure that is compared with the tolerance. `relative`, the default, has a scale for each row
            and variable; `normwise` has one per check, as first-order solvers do.
          type: string
          enum:
            - relative
            - absolute
            - normwise
        digits:
          minimum: 4
          description: The number of significant digits to which the answer was printed. Some solution files imply this setting.
          type: integer
        dimacs:
          description: Adds the six DIMACS errors of an affine conic model to the report.
          type: boolean
        details:
          description: "`all` adds every constraint and variable to the report."
          type: string
          enum:
            - worst
            - all
        integers:
          description: "How integrality is treated when a dual claim is checked on an integer model: it is relaxed, or the
            integers are fixed at x."
          type: string
          enum:
            - relax
            - fix
        multipliers:
          description: "`estimate` judges optimality from x alone, with multipliers that are fitted by least squares."
          type: string
          enum:
            - given
            - estimate
        missing:
          description: "`zero` reads names absent from x or y as 0."
          type: string
          enum:
            - error
            - zero
        rows:
          description: The names of the constraints to analyze. By default, all are analyzed.
          type: array
          items:
            type: string
        variables:
          description: The names of the variables to analyze. By default, all are analyzed.
          type: array
          items:
            type: string
        seconds:
          minimum: 0
          description: The time limit for the analysis, in seconds. The default is the request's time limit.
          type: number
      additionalProperties: false
      title: SensitivityOptions
    SensitivityReply:
      title: SensitivityReply
      type: object
      required:
        - summary
        - scope
        - sense
        - objective
        - pricesUnique
        - solutionUnique
        - rows
        - variables
        - warnings
        - version
      properties:
        summary:
          type: string
        scope:
          description: What the verdict is about.
          type: string
          enum:
            - model
            - relaxation
            - fixed
        sense:
          description: The objective sense of the model that was analyzed.
          type: string
          enum:
            - min
            - max
            - feasibility
        objective:
          description: The optimal value. It is null if the time ran out before the model was solved.
          anyOf:
            - type: number
            - type: "null"
        pricesUnique:
          description: Whether each row that was asked for has a unique price. It is null if that could not be determined.
          anyOf:
            - type: boolean
            - type: "null"
        solutionUnique:
          description: Whether each variable that was asked for has a unique optimal value. It is null if that could not be
            determined.
          anyOf:
            - type: boolean
            - type: "null"
        rows:
          type: array
          items:
            $ref: "#/components/schemas/RowSensitivity"
        variables:
          type: array
          items:
            $ref: "#/components/schemas/VariableSensitivity"
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
        version:
          type: string
    SensitivityRequest:
      additionalProperties: false
      title: SensitivityRequest
      description: The same fields as for verify, without a claim. A linear model needs no answer.
      type: object
      required:
        - model
      properties:
        model:
          $ref: "#/components/schemas/ModelInput"
        x:
          description: "The point or ray: an array in variable order, or an object by name."
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        "y":
          description: "The multipliers: an array with one entry per constraint, a flat array of all rows, or an object by name.
            The multiplier of a matrix constraint may be an n × n array."
          anyOf:
            - type: array
              items:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: "null"
        z:
          description: The reduced costs, one per variable. If the model is in a solver's array form, this is that solver's z.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        zl:
          description: In the cvxopt form, its solver's zl.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        zq:
          description: In the cvxopt form, its solver's zq.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        zs:
          description: In the cvxopt form, its solver's zs.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        s:
          description: In the scs, clarabel, ecos and cvxopt forms, the solver's slack, which is not read.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        prim_inf_cert:
          description: In the osqp form, the ray that takes the place of y under primal_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        dual_inf_cert:
          description: In the osqp form, the ray that takes the place of x under dual_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        status:
          description: The status that the solver reported. It is never taken as evidence. `infeasible` and `unbounded` set the
            default claim, and the claim `reported` follows the status.
          anyOf:
            - type: string
            - type: number
            - type: "null"
        objective:
          description: The value that the solver reported.
          type: number
        convention:
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          type: string
          enum:
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
        solution:
          $ref: "#/components/schemas/SolutionFile"
        options:
          $ref: "#/components/schemas/SensitivityOptions"
    SensitivitySide:
      title: SensitivitySide
      type: object
      required:
        - rate
      properties:
        rate:
          description: The derivative of the optimal value on this side.
          type: number
        limit:
          description: The size of the change over which this rate holds, or null if it is unlimited. It is not given for a
            quadratic objective.
          anyOf:
            - type: number
            - type: "null"
    SensitivityUpload:
      title: SensitivityUpload
      type: object
      required:
        - model
      properties:
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        x:
          type: string
          description: JSON for `x`, or a file that contains it.
          examples:
            - ""
        "y":
          type: string
          description: JSON for `y`, or a file that contains it.
          examples:
            - ""
        z:
          type: string
          description: JSON for `z`, or a file that contains it.
          examples:
            - ""
        zl:
          type: string
          description: JSON for `zl`, or a file that contains it.
          examples:
            - ""
        zq:
          type: string
          description: JSON for `zq`, or a file that contains it.
          examples:
            - ""
        zs:
          type: string
          description: JSON for `zs`, or a file that contains it.
          examples:
            - ""
        s:
          type: string
          description: JSON for `s`, or a file that contains it.
          examples:
            - ""
        prim_inf_cert:
          type: string
          description: JSON for `prim_inf_cert`, or a file that contains it.
          examples:
            - ""
        dual_inf_cert:
          type: string
          description: JSON for `dual_inf_cert`, or a file that contains it.
          examples:
            - ""
        status:
          type: string
          description: JSON for `status`, or a file that contains it.
          examples:
            - ""
        objective:
          type: string
          description: JSON for `objective`, or a file that contains it.
          examples:
            - ""
        convention:
          type: string
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          enum:
            - ""
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
          examples:
            - ""
        solution:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        options:
          type: string
          description: JSON for `options`, or a file that contains it.
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
        duals:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        solutionFormat:
          type: string
          description: The solution's format. By default, it is detected.
          enum:
            - ""
            - ampl
            - highs
            - glpk
            - csdp
            - cplex
            - mosek
            - gurobi
            - scip
            - soplex
            - cbc
            - xpress
            - sdpa
            - table
          examples:
            - ""
      additionalProperties: false
    SetDescription:
      title: SetDescription
      description: A MathOptFormat set; see GET /v1/sets.
      additionalProperties: true
      type: object
      required:
        - type
      properties:
        type:
          type: string
    SetEntry:
      title: SetEntry
      type: object
      required:
        - type
        - kind
        - parameters
        - definition
        - dual
        - scalarProduct
        - example
      properties:
        type:
          type: string
        kind:
          type: string
          enum:
            - rows
            - cone
            - integrality
            - parameter
            - ordered
            - indicator
            - complements
        parameters:
          type: array
          items:
            type: string
        definition:
          type: string
        dual:
          description: The set in which its multiplier lies.
          anyOf:
            - type: string
            - type: "null"
        scalarProduct:
          type: string
        example:
          $ref: "#/components/schemas/SetDescription"
    SetsReply:
      title: SetsReply
      type: object
      required:
        - sets
      properties:
        sets:
          type: array
          items:
            $ref: "#/components/schemas/SetEntry"
    SolutionFile:
      additionalProperties: false
      title: SolutionFile
      description: A solver's own file, in place of x, y, z and objective.
      type: object
      required:
        - text
      properties:
        format:
          type: string
          enum:
            - ampl
            - highs
            - glpk
            - csdp
            - cplex
            - mosek
            - gurobi
            - scip
            - soplex
            - cbc
            - xpress
            - sdpa
            - table
        text:
          type: string
        duals:
          description: The text of a second file with the duals, such as SoPlex's -y file or SCIP's `display dualsolution`.
          type: string
    SolverStatus:
      title: SolverStatus
      description: The answer's status, from the request or from the solution file.
      type: object
      required:
        - text
        - asserts
      properties:
        text:
          description: The status as the solver wrote it.
          type: string
        asserts:
          description: What that status asserts. `feasible` means that the solver stopped early with a feasible point.
          type: string
          enum:
            - optimal
            - locally_optimal
            - feasible
            - infeasible
            - unbounded
            - dual_infeasible
            - infeasible_or_unbounded
            - nothing
    Tolerances:
      type: object
      properties:
        primalFeasibility:
          minimum: 0
          type: number
        roundedFeasibility:
          minimum: 0
          type: number
        dualCone:
          minimum: 0
          type: number
        stationarity:
          minimum: 0
          type: number
        complementarity:
          minimum: 0
          type: number
        gap:
          minimum: 0
          type: number
        claimedObjective:
          minimum: 0
          type: number
        convexity:
          minimum: 0
          type: number
        curvature:
          minimum: 0
          type: number
        improvement:
          minimum: 0
          type: number
      additionalProperties: false
      title: Tolerances
    VariableDetail:
      title: VariableDetail
      type: object
      required:
        - variable
        - name
      properties:
        variable:
          type: integer
        name:
          type: string
        value:
          description: null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
        stationarity:
          description: The signed stationarity residual r_j.
          anyOf:
            - type: number
            - type: "null"
    VariableSensitivity:
      title: VariableSensitivity
      description: The sensitivity to a variable's cost. The two rates are the endpoints of the interval of its optimal values.
      type: object
      required:
        - variable
        - name
        - cost
        - unique
        - increase
        - decrease
      properties:
        variable:
          type: integer
        name:
          type: string
        cost:
          description: The variable's linear coefficient in the objective.
          type: number
        unique:
          description: Whether both sides exist and have the same rate.
          type: boolean
        increase:
          description: For an increase. It is null if every increase leaves the model with no optimum.
          anyOf:
            - $ref: "#/components/schemas/SensitivitySide"
            - type: "null"
        decrease:
          description: For a decrease. It is null if every decrease leaves the model with no optimum.
          anyOf:
            - $ref: "#/components/schemas/SensitivitySide"
            - type: "null"
    Vector:
      title: Vector
      description: An array of numbers, a column such as [[1], [2]], or a single number.
      anyOf:
        - type: array
          items:
            type: number
        - type: array
          items:
            type: array
            items:
              type: number
        - type: number
    VerifyOptions:
      type: object
      properties:
        tolerance:
          description: One tolerance for all checks, or an object with a tolerance per check. The default is 1e-6.
          anyOf:
            - minimum: 0
              type: number
            - $ref: "#/components/schemas/Tolerances"
        measure:
          description: The error measure that is compared with the tolerance. `relative`, the default, has a scale for each row
            and variable; `normwise` has one per check, as first-order solvers do.
          type: string
          enum:
            - relative
            - absolute
            - normwise
        digits:
          minimum: 4
          description: The number of significant digits to which the answer was printed. Some solution files imply this setting.
          type: integer
        dimacs:
          description: Adds the six DIMACS errors of an affine conic model to the report.
          type: boolean
        details:
          description: "`all` adds every constraint and variable to the report."
          type: string
          enum:
            - worst
            - all
        integers:
          description: "How integrality is treated when a dual claim is checked on an integer model: it is relaxed, or the
            integers are fixed at x."
          type: string
          enum:
            - relax
            - fix
        multipliers:
          description: "`estimate` judges optimality from x alone, with multipliers that are fitted by least squares."
          type: string
          enum:
            - given
            - estimate
        missing:
          description: "`zero` reads names absent from x or y as 0."
          type: string
          enum:
            - error
            - zero
      additionalProperties: false
      title: VerifyOptions
    VerifyRequest:
      additionalProperties: false
      title: VerifyRequest
      type: object
      required:
        - model
      properties:
        model:
          $ref: "#/components/schemas/ModelInput"
        x:
          description: "The point or ray: an array in variable order, or an object by name."
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        "y":
          description: "The multipliers: an array with one entry per constraint, a flat array of all rows, or an object by name.
            The multiplier of a matrix constraint may be an n × n array."
          anyOf:
            - type: array
              items:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - anyOf:
                            - type: number
                            - type: "null"
                        - type: array
                          items:
                            anyOf:
                              - type: number
                              - type: "null"
            - type: "null"
        z:
          description: The reduced costs, one per variable. If the model is in a solver's array form, this is that solver's z.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: object
              additionalProperties:
                anyOf:
                  - type: number
                  - type: "null"
            - type: "null"
        zl:
          description: In the cvxopt form, its solver's zl.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        zq:
          description: In the cvxopt form, its solver's zq.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        zs:
          description: In the cvxopt form, its solver's zs.
          anyOf:
            - type: array
              items:
                type: array
                items:
                  anyOf:
                    - anyOf:
                        - type: number
                        - type: "null"
                    - type: array
                      items:
                        anyOf:
                          - type: number
                          - type: "null"
            - type: "null"
        s:
          description: In the scs, clarabel, ecos and cvxopt forms, the solver's slack, which is not read.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        prim_inf_cert:
          description: In the osqp form, the ray that takes the place of y under primal_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        dual_inf_cert:
          description: In the osqp form, the ray that takes the place of x under dual_infeasible.
          anyOf:
            - type: array
              items:
                anyOf:
                  - anyOf:
                      - type: number
                      - type: "null"
                  - type: array
                    items:
                      anyOf:
                        - type: number
                        - type: "null"
            - type: "null"
        claim:
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone. `reported` selects the strongest claim that
            the solver's status asserts.
          type: string
          enum:
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
            - reported
        status:
          description: The status that the solver reported. It is never taken as evidence. `infeasible` and `unbounded` set the
            default claim, and the claim `reported` follows the status.
          anyOf:
            - type: string
            - type: number
            - type: "null"
        objective:
          description: The value that the solver reported.
          type: number
        convention:
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          type: string
          enum:
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
        solution:
          $ref: "#/components/schemas/SolutionFile"
        options:
          $ref: "#/components/schemas/VerifyOptions"
    VerifyUpload:
      title: VerifyUpload
      type: object
      required:
        - model
      properties:
        model:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        x:
          type: string
          description: JSON for `x`, or a file that contains it.
          examples:
            - ""
        "y":
          type: string
          description: JSON for `y`, or a file that contains it.
          examples:
            - ""
        z:
          type: string
          description: JSON for `z`, or a file that contains it.
          examples:
            - ""
        zl:
          type: string
          description: JSON for `zl`, or a file that contains it.
          examples:
            - ""
        zq:
          type: string
          description: JSON for `zq`, or a file that contains it.
          examples:
            - ""
        zs:
          type: string
          description: JSON for `zs`, or a file that contains it.
          examples:
            - ""
        s:
          type: string
          description: JSON for `s`, or a file that contains it.
          examples:
            - ""
        prim_inf_cert:
          type: string
          description: JSON for `prim_inf_cert`, or a file that contains it.
          examples:
            - ""
        dual_inf_cert:
          type: string
          description: JSON for `dual_inf_cert`, or a file that contains it.
          examples:
            - ""
        claim:
          type: string
          description: The claim to check. The default is optimal with x and y (locally_optimal on a model with expressions),
            primal_feasible with x alone, and dual_feasible with y alone. `reported` selects the strongest claim that
            the solver's status asserts.
          enum:
            - ""
            - optimal
            - primal_feasible
            - dual_feasible
            - primal_infeasible
            - dual_infeasible
            - stationary
            - locally_optimal
            - reported
          examples:
            - ""
        status:
          type: string
          description: JSON for `status`, or a file that contains it.
          examples:
            - ""
        objective:
          type: string
          description: JSON for `objective`, or a file that contains it.
          examples:
            - ""
        convention:
          type: string
          description: The sign convention of y and z, in any letter case. The default is moi, MathOptInterface's.
          enum:
            - ""
            - moi
            - highs
            - cplex
            - glpk
            - gurobi
            - mosek
            - cbc
            - shadow
            - cvxpy
            - ampl
            - casadi
            - ipopt
          examples:
            - ""
        solution:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        options:
          type: string
          description: JSON for `options`, or a file that contains it.
          examples:
            - ""
        rows:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        columns:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        modelFormat:
          type: string
          description: The model's format. By default, it is detected.
          enum:
            - ""
            - mof
            - mps
            - lp
            - cbf
            - sdpa
            - nl
          examples:
            - ""
        sense:
          type: string
          description: Overrides the objective sense in the file, as a solver's command line can.
          enum:
            - ""
            - min
            - max
          examples:
            - ""
        duals:
          type: string
          format: binary
          description: A file, gzipped or not. Its format is detected from its content or its name.
        solutionFormat:
          type: string
          description: The solution's format. By default, it is detected.
          enum:
            - ""
            - ampl
            - highs
            - glpk
            - csdp
            - cplex
            - mosek
            - gurobi
            - scip
            - soplex
            - cbc
            - xpress
            - sdpa
            - table
          examples:
            - ""
      additionalProperties: false
    Violation:
      title: Violation
      type: object
      required:
        - name
        - absolute
        - relative
      properties:
        constraint:
          description: The constraint's index, from 0.
          type: integer
        row:
          description: The row within the constraint. It is absent for a cone, which is checked as a whole.
          type: integer
        variable:
          description: The variable's index, from 0.
          type: integer
        name:
          description: Its name, or for an unnamed constraint, a description such as `bound on x`.
          type: string
        absolute:
          description: The size of the violation; null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
        relative:
          description: The absolute violation divided by its scale; null if it is not finite.
          anyOf:
            - type: number
            - type: "null"
    ViprFile:
      title: ViprFile
      description: A VIPR certificate of a linear or integer model's optimum or infeasibility.
      type: object
      required:
        - format
        - text
      properties:
        format:
          type: string
          enum:
            - vipr
        text:
          type: string
    Warning:
      title: Warning
      type: object
      required:
        - code
        - message
      properties:
        code:
          type: string
        message:
          type: string
        pointer:
          description: A JSON pointer to the place in the request.
          type: string
        line:
          description: The line of a file, counted from 1.
          type: integer
        remedies:
          type: array
          items:
            $ref: "#/components/schemas/Remedy"
    WrittenFile:
      title: WrittenFile
      type: object
      required:
        - format
        - text
      properties:
        format:
          type: string
          enum:
            - mof
            - mps
            - lp
            - cbf
            - sdpa
        text:
          type: string
