// node parse.mjs DATABASE: reads a JSON array of statements, and prints each one's syntax error or null.
// The grammars are many times slower inside Jest's sandbox, and one of them is an ES module.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

const listener = {
  syntaxError(_recognizer, _symbol, _line, column, message) {
    throw new Error(`${column}: ${message.slice(0, 100)}`)
  },
  reportAmbiguity() {},
  reportAttemptingFullContext() {},
  reportContextSensitivity() {},
}

function parseWithAntlr(dialect, sql) {
  const { antlr4tsSQL, SQLDialect } = require('antlr4ts-sql')
  const grammar = new antlr4tsSQL(SQLDialect[dialect])
  grammar.getParseTree(grammar.getParser(grammar.getTokens(sql, [listener]), [listener]))
}

const parsers = {
  mySql(sql) {
    const MySQLParser = require('ts-mysql-parser').default
    const { lexerError, parserError } = new MySQLParser({ version: '8.0.30' }).parse(sql)
    if (lexerError ?? parserError) throw new Error((lexerError ?? parserError).message)
  },
  sqlServer: (sql) => parseWithAntlr('TSQL', sql),
  async oracle(sql) {
    const script = sql.replace(/;?$/, ';')
    try {
      parseWithAntlr('PLSQL', script)
    } catch {
      // This grammar knows more and is twenty times slower, so it gets only what the other refuses.
      const parser = (await import('@griffithswaite/ts-plsql-parser')).getParserFromInput(script)
      for (const part of [parser, parser._input.tokenSource]) {
        part.removeErrorListeners()
        part.addErrorListener(listener)
      }
      parser.sql_script()
    }
  },
}

const errors = []
for (const sql of JSON.parse(readFileSync(0, 'utf8'))) {
  try {
    await parsers[process.argv[2]](sql)
    errors.push(null)
  } catch (error) {
    errors.push(error.message)
  }
}
console.log(JSON.stringify(errors))
