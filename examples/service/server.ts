// An HTTP service on one connection object, which all requests share.
//   GET  /tracks?filter={"ms":{"lessThan":200000}}&sort=plays desc&fields=name,plays&size=20&after=CURSOR
//   POST /albums  { "title": "…", "artistId": 1, "tracks": [{ "name": "…", "ms": 1000 }] }
import { createServer, type IncomingMessage, type Server } from 'node:http'
import { TsSqlError } from 'sqloom/TsSqlError'
import type { DB } from '../music/schema'
import { asBadRequest, BadRequest } from './BadRequest'
import { publishAlbum, searchTracks } from './catalogue'
import { parseJson, readNewAlbum, readTrackSearch } from './requests'

const MAX_BODY_BYTES = 1_000_000

type Reply = [status: number, body: unknown]

async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = []
  let bytes = 0
  for await (const chunk of request) if ((bytes += chunk.length) <= MAX_BODY_BYTES) chunks.push(chunk)
  if (bytes > MAX_BODY_BYTES) throw new BadRequest('body', 'this is too long')
  return Buffer.concat(chunks).toString()
}

async function postAlbum(db: DB, request: IncomingMessage): Promise<Reply> {
  const album = readNewAlbum(parseJson(await readBody(request), 'body'))
  try {
    return [201, { id: await publishAlbum(db, album) }]
  } catch (error) {
    const why = error instanceof TsSqlError ? error.errorReason : undefined
    const hasNoArtist = why?.reason === 'SQL_CONSTRAINT_VIOLATED' && why.constraintType === 'foreign key'
    throw hasNoArtist ? new BadRequest('artistId', 'there is no such artist') : error
  }
}

async function route(db: DB, request: IncomingMessage): Promise<Reply> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost')
  if (request.method === 'GET' && pathname === '/tracks')
    return [200, await searchTracks(db, readTrackSearch(searchParams))]
  if (request.method === 'POST' && pathname === '/albums') return postAlbum(db, request)
  return [404, { error: 'there is no such route' }]
}

export function createService(db: DB, onFailure: (error: unknown) => void = console.error): Server {
  function failure(error: unknown): Reply {
    const mistake = asBadRequest(error)
    if (mistake) return [400, { field: mistake.field, error: mistake.message }]
    onFailure(error)
    return [500, { error: 'the request failed' }]
  }
  return createServer(async (request, response) => {
    const [status, body] = await route(db, request).catch(failure)
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
  })
}
