-- For ClickHouse: one row per roaming record, and one per subscriber, Vienna day
-- and service at home. fairroam gives the same findings and charges from these
-- rows as from all the records, because no home record is ever charged.
--
-- {table} may be a Distributed table or a view. It needs these columns:
--   subscriber String, timestamp DateTime, network String, service String,
--   quantity UInt64 (1 or NULL for a single SMS), record_id String (may be empty),
--   regulated String ('no', or anything else for yes).
-- Each may be Nullable. NULL is the same as an empty cell.
--
-- What is home comes from the policy. After a change under [networks], make this query anew.
-- Load one export of a month at a time: unload the earlier before a newer one.
--
-- An alias would hide the column of its name, so the inner ones have other names.
SELECT who AS subscriber, started AS timestamp, place AS network, kind AS service, amount AS quantity, id AS record_id, if(counts, 'yes', 'no') AS regulated
FROM
(
    -- A row that lacks its time or its quantity is passed on as it is, for fairroam to judge.
    WITH {code} AS code
    SELECT
        ifNull(subscriber, '') AS who,
        if(isNull(timestamp), '', concat(replaceOne(toString(assumeNotNull(timestamp), 'UTC'), ' ', 'T'), 'Z')) AS started,
        ifNull(network, '') AS place,
        ifNull(service, '') AS kind,
        ifNull(toString(quantity), '') AS amount,
        ifNull(record_id, '') AS id,
        ifNull(regulated, '') != 'no' AS counts
    FROM {table}
    WHERE isNull(timestamp) OR (
        toDate(assumeNotNull(timestamp), 'Europe/Vienna') BETWEEN toDate('{first_day}') AND toDate('{last_day}')
        AND NOT ({is_home} AND (isNotNull(quantity) OR ifNull(service, '') IN ('sms_out', 'sms_in', 'attach')))
    )

    UNION ALL

    SELECT
        who,
        toString(toDate(instant, 'Europe/Vienna')) AS started,
        {home_network} AS place,
        kind,
        toString(sum(size * copies)) AS amount,
        '' AS id,
        counted AS counts
    FROM
    (
        -- A record with an id counts once, on whichever shards it lies. At home,
        -- two that differ in quantity each count. Rows without an id all count.
        WITH {code} AS code
        SELECT
            ifNull(subscriber, '') AS who,
            assumeNotNull(timestamp) AS instant,
            ifNull(service, '') AS kind,
            ifNull(record_id, '') AS own_id,
            if(isNull(quantity), toUInt64(kind != 'attach'), toUInt64(assumeNotNull(quantity))) AS size,
            min(ifNull(regulated, '') != 'no') AS counted,
            if(own_id = '', count(), 1) AS copies
        FROM {table}
        WHERE isNotNull(timestamp)
            AND toDate(instant, 'Europe/Vienna') BETWEEN toDate('{first_day}') AND toDate('{last_day}')
            AND {is_home} AND (isNotNull(quantity) OR kind IN ('sms_out', 'sms_in', 'attach'))
        GROUP BY who, instant, kind, own_id, size, own_id = '' AND ifNull(regulated, '') = 'no'
    )
    GROUP BY who, started, kind, counts
)
FORMAT CSVWithNames
