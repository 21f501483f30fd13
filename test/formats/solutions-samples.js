// One model, and its answer in the file of each solver. Both rows bind at the optimum: a = 2, b = 6 and c = 0, with a
// profit of 36. The shadow prices are 1 for "saw" and 2 for "lathe", and c has the reduced cost −1.5.
export const WORKSHOP = {
  format: 'lp',
  text: `Maximize
 profit: 3 a + 5 b + 1.5 c
Subject To
 saw: a + b + c <= 8
 lathe: a + 2 b + c <= 14
End
`,
};

export const HIGHS_SPARSE = `Model status
Optimal

# Primal solution values
Feasible
Objective 36
# Columns -2
a 2 0
b 6 1
`;

export const HIGHS_OLD = `3 2 : Number of columns and rows for primal or dual solution or basis
T Primal solution
T Dual solution
T Basis
Columns
2 0 1
6 0 1
0 -1.5 0
Rows
8 1 2
14 2 2
`;

export const mosekFile = (status, rows, columns) => `NAME                : workshop
PROBLEM STATUS      : UNKNOWN
SOLUTION STATUS     : ${status}
OBJECTIVE NAME      : profit
PRIMAL OBJECTIVE    : 3.60000000e+01
DUAL OBJECTIVE      : 3.60000000e+01

CONSTRAINTS
INDEX  NAME   AT ACTIVITY  LOWER LIMIT  UPPER LIMIT  DUAL LOWER  DUAL UPPER
${rows.join('\n')}

VARIABLES
INDEX  NAME   AT ACTIVITY  LOWER LIMIT  UPPER LIMIT  DUAL LOWER  DUAL UPPER
${columns.join('\n')}
`;

export const SAMPLES = {
  highs: `Model status
Optimal

# Primal solution values
Feasible
Objective 36
# Columns 3
a 2.0
b 6
c 0
# Rows 2
saw 8
lathe 14

# Dual solution values
Feasible
# Columns 3
a 0
b 0
c -1.5
# Rows 2
saw 1
lathe 2

# Basis
HiGHS v1
None
`,
  glpk: `c Problem:
c Status:     OPTIMAL
c
s bas 2 3 f f 36
i 1 u 8 1
i 2 u 14 2
j 1 b 2.0 0
j 2 b 6 0
j 3 l 0 -1.5
e o f
`,
  cplex: `<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   objectiveValue="36"
   solutionStatusString="optimal"/>
 <linearConstraints>
  <constraint name="saw" index="0" slack="0" dual="1"/>
  <constraint name="lathe" index="1" slack="0" dual="2"/>
 </linearConstraints>
 <variables>
  <variable name="a" index="0" value="2.0" reducedCost="0"/>
  <variable name="b" index="1" value="6" reducedCost="0"/>
  <variable name="c" index="2" value="0" reducedCost="-1.5"/>
 </variables>
</CPLEXSolution>
`,
  mosek: mosekFile(
    'OPTIMAL',
    ['0 saw UL 8 NONE 8 -0 -1', '1 lathe UL 14 NONE 14 -0 -2'],
    ['0 a BS 2.0 0 NONE -0 -0', '1 b BS 6 0 NONE -0 -0', '2 c LL 0 0 NONE -1.5 -0'],
  ),
  gurobi: `# Solution for model profit
# Objective value = 36
a 2.0
b 6
c 0
`,
  cbc: `Optimal - objective value 36.00000000
      0 saw                    8                       1
      1 lathe                 14                       2
      0 a                    2.0                      -0
      1 b                      6                      -0
      2 c                      0                    -1.5
`,
  xpress: `NAME          workshop
 C      a 2.0
 C      b 6
 C      c 0
 S      saw 0
 S      lathe 0
 D      saw 1
 D      lathe 2
 R      a 0
 R      b 0
 R      c -1.5
ENDATA
`,
  scip: `solution status: optimal solution found
objective value:                                   36
b                                                   6 \t(obj:5)
a                                                 2.0 \t(obj:3)
`,
};

// Minimize x1 + x2 with [x1, 1; 1, x2] PSD and x1 ≥ 2. The optimum is (2, 0.5), and Y is [0.25, −0.5; −0.5, 1] and 0.75.
export const SEMIDEFINITE = {
  format: 'sdpa',
  text: '2\n2\n2 -1\n1 1\n0 1 1 2 -1\n0 2 1 1 2\n1 1 1 1 1\n1 2 1 1 1\n2 1 2 2 1\n',
};

export const CSDP = `2.0 0.5
1 1 1 1 2
1 1 1 2 1
1 1 2 2 0.5
1 2 1 1 1e-12
2 1 1 1 0.25
2 1 1 2 -0.5
2 1 2 2 1
2 2 1 1 0.75
`;

export const SDPA = `SDPA start at [Mon Jan  5 09:30:00 2026]
   mu      thetaP  thetaD  objP      objD      alphaP  alphaD  beta
 0 1.0e+04 1.0e+00 1.0e+00 -0.00e+00 -7.15e+03 1.0e+00 7.3e-01 3.00e-01

phase.value  = pdOPT
objValPrimal = +2.5000000000000000e+00
xVec =
{+2.0,+5.000e-01}
xMat =
{
{ {+2.000e+00,+1.000e+00 },
  {+1.000e+00,+5.000e-01 }   }
{+1.000e-12}
}
yMat =
{
{ {+2.500e-01,-5.000e-01 },
  {-5.000e-01,+1.000e+00 }   }
{+7.500e-01}
}
    main loop time = 0.002473
`;

export const CSV = 'Plan for May,\n"name","value"\na,2.0\n"b",6\n,\nc,0\n';

export const GUROBI_JSON = `{ "SolutionInfo": { "Status": 2, "Runtime": 0.01, "ObjVal": 36, "PoolObjVal": [36] },
  "Vars": [
    { "VarName": "a", "X": 2.0, "RC": 0, "VBasis": 0 },
    { "VarName": "b", "X": 6, "RC": 0, "Xn": [6] } ],
  "Constrs": [
    { "ConstrName": "saw", "Slack": 0, "Pi": 1 },
    { "ConstrName": "lathe", "Slack": 0, "Pi": 2 } ] }
`;

export const SOPLEX = `
Primal solution (name, value):
a\t4/2
b\t6
All other variables are zero. Solution has 2 nonzero entries.

Dual solution (name, value):
saw\t1
lathe\t2
All other dual values are zero.

Reduced costs (name, value):
c\t-3/2
All other reduced costs are zero.
`;

/** Every sample above, with its model. */
export const ALL_SAMPLES = [
  ...Object.entries({
    ...SAMPLES,
    sparse: HIGHS_SPARSE,
    old: HIGHS_OLD,
    table: CSV,
    json: GUROBI_JSON,
    soplex: SOPLEX,
  }).map(([name, text]) => ({
    name,
    model: WORKSHOP,
    text,
  })),
  ...Object.entries({ csdp: CSDP, sdpa: SDPA }).map(([name, text]) => ({ name, model: SEMIDEFINITE, text })),
];
