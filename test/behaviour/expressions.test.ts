import { aggregates } from './expressions/aggregates'
import { comparisons } from './expressions/comparisons'
import { conditions } from './expressions/conditions'
import { dates } from './expressions/dates'
import { fragments } from './expressions/fragments'
import { guards } from './expressions/guards'
import { matching } from './expressions/matching'
import { numbers } from './expressions/numbers'
import { strings } from './expressions/strings'
import { describeBookshop } from './support'

describeBookshop({ comparisons, conditions, numbers, strings, matching, dates, aggregates, fragments, guards })
