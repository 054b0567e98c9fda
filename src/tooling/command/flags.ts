import { DEFAULT_CONNECTION_SOURCE, DEFAULT_DOCS_FOLDER, DEFAULT_OUTPUT_FOLDER } from '../options/defaults'
import { DATABASES, REMOVAL_MODES } from '../options/validate'

export interface Flag {
  readonly name: string
  readonly short?: string
  /** What the help calls its value. A flag without one is a switch, which `--no-NAME` turns off. */
  readonly value?: string
  readonly choices?: readonly string[]
  /** The value that it has when it is given none. */
  readonly implied?: string
  /** The option of the config file that it sets. */
  readonly option?: string
  readonly help: string
}

export interface Command {
  readonly operands?: string
  readonly summary: string
  readonly flags: readonly Flag[]
}

export const COMMON_FLAGS: readonly Flag[] = [
  {
    name: 'url',
    value: 'URL',
    option: 'url',
    help: 'postgres://…, mysql://…, mariadb://…, mssql://…, oracle://… or sqlite:FILE',
  },
  { name: 'schema', short: 's', value: 'FILE', option: 'schemaPath', help: 'a tbls file, in YAML or JSON' },
  {
    name: 'database',
    value: 'NAME',
    choices: DATABASES,
    option: 'database',
    help: `for a tbls file that names none: ${DATABASES.join(', ')}`,
  },
  { name: 'config', value: 'FILE', help: 'the options (default: sqloom.config.ts, .js, .json, .yaml and the like)' },
  { name: 'help', short: 'h', help: 'show this help' },
]

const exportFlag = (name: string, option: string, help: string): Flag => ({
  name: `export-${name}`,
  option: `export.${option}`,
  help,
})

export const COMMANDS = {
  generate: {
    summary: 'Write a mapper for each table and view.',
    flags: [
      {
        name: 'output-dir',
        short: 'o',
        value: 'DIR',
        option: 'outputDirPath',
        help: `the folder for the mappers (default: ${DEFAULT_OUTPUT_FOLDER})`,
      },
      {
        name: 'connection-source',
        short: 'c',
        value: 'FILE',
        option: 'connectionSourcePath',
        help: `exports DBConnection; written if missing (default: ${DEFAULT_CONNECTION_SOURCE})`,
      },
      { name: 'dry-run', option: 'dryRun', help: 'print the changes, and make none' },
      {
        name: 'output-import-ext',
        value: 'EXT',
        option: 'output.import.extension',
        help: 'ends each relative import (default: .js in an ES module package)',
      },
      {
        name: 'remove-extraneous',
        value: '[MODE]',
        choices: REMOVAL_MODES,
        implied: 'all',
        option: 'removeExtraneous',
        help: 'delete mappers that are no longer generated: all (implied), interactively, never',
      },
      { name: 'relations', option: 'relations', help: 'turn foreign keys into relations (default: on)' },
      exportFlag('table-classes', 'tableClasses', 'export AuthorsTable (default: on)'),
      exportFlag('table-instances', 'tableInstances', 'export tAuthors (default: on)'),
      exportFlag('row-types', 'rowTypes', 'export AuthorsSRow, AuthorsIRow and AuthorsURow'),
      exportFlag('values-types', 'valuesTypes', 'export Authors, InsertableAuthors and UpdatableAuthors'),
      exportFlag('extracted-columns', 'extractedColumns', 'export tAuthorsCols'),
    ],
  },
  check: {
    operands: 'MODULE…',
    summary: 'Compare the mappers in these files or folders (default: the generated ones) with the schema.',
    flags: [{ name: 'json', help: 'print the differences as a JSON array' }],
  },
  docs: {
    summary: 'Write Markdown pages with ER diagrams.',
    flags: [
      {
        name: 'output-dir',
        short: 'o',
        value: 'DIR',
        option: 'docs.outputDirPath',
        help: `the folder for the pages (default: ${DEFAULT_DOCS_FOLDER})`,
      },
      { name: 'check', help: 'write nothing, and list the pages that are stale' },
    ],
  },
} satisfies Record<string, Command>

export type CommandName = keyof typeof COMMANDS

function flagLines(flags: readonly Flag[]): string[] {
  return flags.map(({ name, short, value, help }) =>
    `  ${short ? `-${short},` : '   '} --${name} ${value ?? ''}`.padEnd(34).concat(help),
  )
}

/** The help for one command, or for all of them. */
export function helpText(only?: CommandName): string {
  const commands = Object.entries<Command>(COMMANDS).filter(([name]) => name === (only ?? name))
  return [
    ...commands.flatMap(([name, { operands, summary, flags }]) => [
      `sqloom ${name} [FLAGS] ${operands ?? ''}`.trimEnd(),
      `  ${summary}`,
      '',
      ...flagLines(flags),
      '',
    ]),
    'For every command:',
    ...flagLines(COMMON_FLAGS),
    '',
    'Without --url or --schema, the schema comes from the config file, DATABASE_URL or schema.yaml, in that order.',
    '--no-NAME turns a switch off. `sqloom --version` prints the version.',
    'Exit code: 0 if all is well, 1 for differences or stale pages, 2 for an error.',
  ].join('\n')
}
