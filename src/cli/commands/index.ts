import type { Command } from 'commander';
import { checkOutputs } from '../output.js';
import { rememberInvocation } from '../wording.js';
import { addCheckProofCommand, addProveCommand } from './prove.js';
import { addSensitivityCommand } from './sensitivity.js';
import { addServeCommand, type StartService } from './serve.js';
import { addSuiteCommand } from './suite.js';
import { addVerifyCommand } from './verify.js';
import { addConvertCommand, addDualizeCommand } from './write.js';

export function addCommands(program: Command, startService: StartService): Command {
  addVerifyCommand(program);
  addProveCommand(program);
  addCheckProofCommand(program);
  addSensitivityCommand(program);
  addSuiteCommand(program);
  addDualizeCommand(program);
  addConvertCommand(program);
  addServeCommand(program, startService);
  // Each argument of a command is an input.
  return program.hook('preAction', (_, command) => {
    const inputs = command.registeredArguments.map((argument, k) => [argument.name(), command.args[k]] as const);
    rememberInvocation(command, { ...Object.fromEntries(inputs), duals: command.opts().duals });
    if (inputs.length > 0) checkOutputs([...inputs, ['duals', command.opts().duals]], command.opts());
  });
}
