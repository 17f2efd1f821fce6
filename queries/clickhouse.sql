-- For ClickHouse: one row per roaming record, and one per subscriber, Vienna day
-- and service at home. fairroam gives the same findings and charges from these
-- rows as from all the records, because no home record is ever charged.
--
-- {table} may be a Distributed table or a view. It needs these columns:
--   subscriber String, timestamp DateTime, network String, service String,
--   quantity UInt64 (1 for a single SMS), record_id String (may be empty),
--   regulated String ('no', or anything else for yes).
--
-- Load one export of a month at a time: unload the earlier before a newer one.
--
-- An alias would hide the column of its name, so the inner ones have other names.
SELECT subscriber, started AS timestamp, place AS network, service, amount AS quantity, id AS record_id, if(counts, 'yes', 'no') AS regulated
FROM
(
    SELECT
        subscriber,
        concat(replaceOne(toString(timestamp, 'UTC'), ' ', 'T'), 'Z') AS started,
        network AS place,
        service,
        toUInt64(quantity) AS amount,
        record_id AS id,
        regulated != 'no' AS counts
    FROM {table}
    WHERE toDate(timestamp, 'Europe/Vienna') BETWEEN toDate('{first_day}') AND toDate('{last_day}')
        AND NOT match(network, '^(232|AT$|AUT)')

    UNION ALL

    SELECT
        subscriber,
        toString(toDate(timestamp, 'Europe/Vienna')) AS started,
        '232' AS place,
        service,
        toUInt64(sum(counted.1 * copies)) AS amount,
        '' AS id,
        counted.2 AS counts
    FROM
    (
        -- A record with an id counts once, on whichever shards it lies, and of
        -- two that differ the smaller. Rows without an id all count.
        SELECT
            subscriber,
            timestamp,
            service,
            min((toUInt64(quantity), regulated != 'no')) AS counted,
            if(record_id = '', count(), 1) AS copies
        FROM {table}
        WHERE toDate(timestamp, 'Europe/Vienna') BETWEEN toDate('{first_day}') AND toDate('{last_day}')
            AND match(network, '^(232|AT$|AUT)')
        GROUP BY subscriber, timestamp, service, record_id, if(record_id = '', quantity, 0), record_id = '' AND regulated = 'no'
    )
    GROUP BY subscriber, started, service, counts
)
FORMAT CSVWithNames
