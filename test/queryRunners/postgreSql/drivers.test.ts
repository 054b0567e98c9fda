import { describeDrivers } from '../everyDriver'

describeDrivers('postgreSql')
