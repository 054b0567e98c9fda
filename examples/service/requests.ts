// Reads requests. Filters, sort orders and cursors are passed on as they come, since sqloom checks them.
import { BadRequest } from './BadRequest'
import { type NewAlbum, trackFields, type TrackSearch } from './catalogue'

const MAX_PAGE_SIZE = 100
const MAX_INT = 2 ** 31 - 1

export function parseJson(text: string, field: string): any {
  try {
    return JSON.parse(text)
  } catch {
    throw new BadRequest(field, 'this is not JSON')
  }
}

function wholeNumber(value: unknown, max: number, field: string): number {
  if (Number.isInteger(value) && Number(value) >= 1 && Number(value) <= max) return Number(value)
  throw new BadRequest(field, `this has to be a whole number from 1 to ${max}`)
}

function text(value: unknown, field: string): string {
  if (typeof value === 'string' && value.trim() !== '' && !value.includes('\0')) return value
  throw new BadRequest(field, 'this has to be some text')
}

export function readTrackSearch(query: URLSearchParams): TrackSearch {
  const fields = query.get('fields')?.split(',') ?? Object.keys(trackFields)
  // A pick ignores the names that it does not know, and a caller would rather be told.
  const unknown = fields.find((field) => !Object.hasOwn(trackFields, field))
  if (unknown !== undefined) throw new BadRequest(`fields.${unknown}`, 'there is no such field')
  if (query.get('after') && query.get('before')) throw new BadRequest('before', 'give either after or before')
  return {
    filter: parseJson(query.get('filter') ?? '{}', 'filter'),
    fields: fields as TrackSearch['fields'],
    sort: query.get('sort') ?? undefined,
    size: wholeNumber(Number(query.get('size') ?? 20), MAX_PAGE_SIZE, 'size'),
    after: query.get('after') ?? undefined,
    before: query.get('before') ?? undefined,
  }
}

export function readNewAlbum(body: any): NewAlbum {
  if (!Array.isArray(body?.tracks)) throw new BadRequest('tracks', 'this has to be a list')
  return {
    title: text(body.title, 'title'),
    artistId: wholeNumber(body.artistId, MAX_INT, 'artistId'),
    tracks: body.tracks.map((track: any, i: number) => ({
      name: text(track?.name, `tracks.${i}.name`),
      ms: wholeNumber(track?.ms, MAX_INT, `tracks.${i}.ms`),
    })),
  }
}
