export function importEsm<MODULE = any>(specifier: string): Promise<MODULE>
