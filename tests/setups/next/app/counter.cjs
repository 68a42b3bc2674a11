const { Cubit } = require('blocwork');

exports.Counter = class extends Cubit {};
