// The command line: picks the command, and turns whatever goes wrong into a message and an exit code.
import { didYouMean } from '../../language/data/wording';
import { VERSION } from '../project/version';
import { EXIT, parseArguments, UsageError, type Command, type Host } from './command';
import { reportFailure } from './failure';
import { printable } from './terminal';

/** Each is loaded only when it is used. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['run', async (): Promise<Command> => (await import('./commands/run')).run],
  ['check', async (): Promise<Command> => (await import('./commands/check')).check],
  ['data', async (): Promise<Command> => (await import('./commands/data')).data],
  ['new', async (): Promise<Command> => (await import('./commands/new')).newModel],
  ['simulate', async (): Promise<Command> => (await import('./commands/simulate')).simulate],
  ['compare', async (): Promise<Command> => (await import('./commands/compare')).compare],
  ['resume', async (): Promise<Command> => (await import('./commands/resume')).resume],
  ['export', async (): Promise<Command> => (await import('./commands/export')).exportRun],
]);

async function overview(): Promise<string> {
  const commands = await Promise.all([...COMMANDS.values()].map((load) => load()));
  const lines = commands.map(({ usage, summary }) => `  bugslab ${usage}\n      ${summary}\n`).join('');
  return `bugslab ${VERSION}: check and run BUGS/JAGS models.\n\nUsage:\n${lines}\n"bugslab COMMAND --help" lists a command's flags.\n`;
}

function helpOf({ usage, summary, flags }: Command): string {
  const lines = Object.entries(flags).map(
    ([name, { value = '', help }]) => `  ${`--${name} ${value}`.padEnd(22)}${help}\n`,
  );
  return `Usage: bugslab ${usage}\n\n${summary}\n\n${lines.join('')}`;
}

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

async function dispatch([name, ...rest]: readonly string[], host: Host): Promise<number> {
  const isOverview = name === 'help' || isHelp(name);
  const command = await COMMANDS.get(isOverview ? rest[0] : name)?.();
  if (name === '--version' || name === '-v') host.out.write(`${VERSION}\n`);
  else if (isOverview || (command && rest.some(isHelp))) host.out.write(command ? helpOf(command) : await overview());
  else if (command) return command.run(parseArguments(rest, command), host);
  else throw new UsageError(`There is no command "${name}".${didYouMean(name, [...COMMANDS.keys()])}`);
  return EXIT.done;
}

/** Gives the exit code, and never throws. */
export async function runCli(argv: readonly string[], host: Host): Promise<number> {
  try {
    if (argv.length > 0) return await dispatch(argv, host);
    host.err.write(await overview());
  } catch (error) {
    if (!(error instanceof UsageError)) return reportFailure(error, argv.includes('--json'), host);
    host.err.write(
      `bugslab: ${printable(error.message)} See "bugslab ${COMMANDS.has(argv[0]) ? `${argv[0]} ` : ''}--help".\n`,
    );
  }
  return EXIT.usage;
}
