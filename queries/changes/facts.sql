-- One row per thing that the present says of the days up to the last closed one, with the first day that it bears on.
-- A product's dated terms concern everyone, who is name -1.
with closed as (
    select first_day_of(max(month) + 1) as until from closings()
),
said as (
    select name_id, activated as first_day, hash(least(terminated, until), concluded, customer, type, registered, cost_limit) as said
    from contracts($edition), closed
    where $contracts
    union all
    select owner_id, first_day, hash(product, least(last_day, until), count(*))
    from subscriptions($edition), closed
    where $subscriptions
    group by owner_id, first_day, product, last_day, until
    union all
    select owner_id, day, hash(kind, events.until, delivered) from events($edition) as events where $events and not withdrawn
    union all
    select -1, valid_from, hash(product, kind, fee_gross_eur, domestic_gb, published_gb, block_kb, unregulated) from products($edition) where valid_from > always()
)
select said.* from said, closed where first_day < until;
