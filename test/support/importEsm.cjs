// A real import(), for packages that are ES modules only. In a .ts file Jest would turn it into require().
exports.importEsm = (specifier) => import(specifier)
