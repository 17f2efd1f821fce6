package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fairroam/rules"
)

const shardConfig = `<yandex>
	<logger><console>1</console><level>warning</level></logger>
	<listen_host>127.0.0.1</listen_host>
	<tcp_port>%[1]s</tcp_port>
	<path>%[2]s/</path>
	<timezone>Asia/Tokyo</timezone>
	<mark_cache_size>10000000</mark_cache_size>
	<users_config>config.xml</users_config>
	<profiles><default/></profiles>
	<quotas><default/></quotas>
	<users><default><password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota></default></users>
	<remote_servers><both>
		<shard><replica><host>127.0.0.1</host><port>%[3]s</port></replica></shard>
		<shard><replica><host>127.0.0.1</host><port>%[4]s</port></replica></shard>
	</both></remote_servers>
</yandex>`

// shard is the port of a ClickHouse server that the test has started.
type shard string

func (s shard) query(ctx context.Context, query, input string) (string, error) {
	client := exec.CommandContext(ctx, "clickhouse-client", "--host", "127.0.0.1", "--port", string(s), "--query", query)
	var stderr strings.Builder
	client.Stdin = strings.NewReader(input)
	client.Stderr = &stderr
	output, err := client.Output()
	if err != nil {
		return "", fmt.Errorf("%w: %s", err, &stderr)
	}
	return string(output), nil
}

func (d desk) startCluster() (shards [2]shard) {
	t := d.parent
	var listeners [2]net.Listener
	for i := range shards {
		var err error
		listeners[i], err = new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
		d.check(err)
		_, port, err := net.SplitHostPort(listeners[i].Addr().String())
		d.check(err)
		shards[i] = shard(port)
	}
	for i, s := range shards {
		dir := strconv.Itoa(i)
		server := exec.CommandContext(t.Context(), needs(t, "clickhouse-server"), "--config-file", d.write(dir+"/config.xml", fmt.Sprintf(shardConfig, s, d.path(dir), shards[0], shards[1])))
		server.Dir = d.path(dir)
		server.Stderr = t.Output()
		d.check(listeners[i].Close())
		d.check(server.Start())
		t.Cleanup(func() { _ = server.Wait() }) // The end of the test kills it.
	}
	for _, s := range shards {
		_, err := s.query(t.Context(), "select 1", "")
		for tries := 0; err != nil && tries < 300; tries++ {
			time.Sleep(100 * time.Millisecond)
			_, err = s.query(t.Context(), "select 1", "")
		}
		d.check(err)
	}
	return shards
}

// createTable spreads a table over the shards. Its part on each is NAME_part. Its types have a form such as Nullable(%s).
func (d desk) createTable(shards [2]shard, name, form string) {
	var columns []string
	for _, column := range []string{"subscriber String", "timestamp DateTime", "network String", "service String", "quantity UInt64", "record_id String", "regulated String"} {
		heading, kind, _ := strings.Cut(column, " ")
		columns = append(columns, heading+" "+fmt.Sprintf(form, kind))
	}
	for _, s := range shards {
		_, err := s.query(d.parent.Context(), fmt.Sprintf("create table %s_part (%s) engine = MergeTree order by tuple()", name, strings.Join(columns, ", ")), "")
		d.check(err)
	}
	_, err := shards[0].query(d.parent.Context(), fmt.Sprintf("create table %[1]s as %[1]s_part engine = Distributed(both, default, %[1]s_part)", name), "")
	d.check(err)
}

func TestClickHouseReducesRecordsWithoutChangingAResult(t *testing.T) {
	if os.Getenv("FAIRROAM_CLICKHOUSE") == "" {
		t.Skip("set FAIRROAM_CLICKHOUSE=1 to start a cluster")
	}
	t.Parallel()
	d, p := newDesk(t), newPopulation(0)
	shards := d.startCluster()
	d.checkEmptyCellsAndHomeNetworks(shards)
	d.createTable(shards, "usage", "%s")
	input, tables := p.write(d, 1), p.tables()
	// The rows lie on either shard. Every tenth with an id lies on both and, if it is abroad, is larger on one.
	policy, err := rules.ParsePolicy(nil)
	d.check(err)
	var parts [2]grid
	for i, row := range tables[3][1:] {
		row = slices.Clone(row)
		start, _, _ := timeIn(strings.Replace(row[1], " ", "T", 1))
		row[1] = strconv.FormatInt(start.Unix(), 10)
		row[6] = map[string]string{"true": "yes", "false": "no"}[row[6]]
		parts[i%2] = append(parts[i%2], row)
		if i%10 == 0 && row[5] != "" {
			again := slices.Clone(row)
			if !policy.IsHome(rules.ParseNetwork(row[2])) {
				again[4] += "0"
			}
			parts[1] = append(parts[1], again)
		}
	}
	for i, s := range shards {
		_, err := s.query(t.Context(), "insert into usage_part format CSV", parts[i].text(",", "\n"))
		d.check(err)
	}

	for _, path := range d.glob("input/*") {
		if strings.HasPrefix(d.read(path), "subscriber,timestamp") {
			d.check(os.Remove(path))
		}
	}
	rows := 0
	for month := worldDays.First.Month(); month <= worldDays.Last.Month(); month++ {
		reduced, err := shards[0].query(t.Context(), d.run("clickhouse-sql", "--month", month.String()), "")
		d.check(err)
		d.write("input/"+month.String()+".csv", reduced)
		rows += strings.Count(reduced, "\n") - 1
	}
	if stored := len(parts[0]) + len(parts[1]); rows >= stored {
		t.Errorf("%d records were not reduced: %d rows", stored, rows)
	}
	d.run("import", input)
	for _, month := range worldMonths {
		d.same(month, d.listed(month), p.expected(d, month))
	}
}

func (d desk) checkEmptyCellsAndHomeNetworks(shards [2]shard) {
	const noon = "1788256800" // of 2026-09-01 in Vienna
	const abroad = ",2026-09-01T10:00:00Z,"
	d.createTable(shards, "sparse", "Nullable(%s)")
	var rows strings.Builder
	for line := range strings.Lines(`no-id T 23203 data 5 NULL NULL
no-id T 23203 data 5 NULL NULL
sms T 23203 sms_out NULL NULL yes
parts T 23203 data 5 x yes
parts T 23203 data 5 x yes
parts T 23203 data 7 x yes
roaming T 26201 data 5 NULL NULL
no-quantity T 23203 data NULL NULL no
no-time NULL 23203 data 5 NULL NULL
no-network T NULL data 5 NULL NULL
spelt T 232-1 data 1 a yes
spelt T autmm data 2 b yes
spelt T AT data 4 c yes
spelt T 295/01 data 8 d yes
spelt T O'Home data 16 e yes
ship T 232-9 data 5 NULL yes
ship T 232009 data 5 NULL yes
word T AUTO data 5 NULL yes
imsi T 2320312345 data 5 NULL yes
`) {
		rows.WriteString(strings.NewReplacer(" T ", "\t"+noon+"\t", " ", "\t", "NULL", `\N`).Replace(line))
	}
	_, err := shards[1].query(d.parent.Context(), "insert into sparse_part format TabSeparated", rows.String())
	d.check(err)
	policy := d.write("networks.toml", "[networks]\n23209 = \"XN\"\n29501 = \"AT\"\n\"O'Home\" = \"AT\"\n")
	reduced, err := shards[0].query(d.parent.Context(), d.run("clickhouse-sql", "--month", "2026-09", "--table", "sparse", "--policy", policy), "")
	d.check(err)
	got := strings.Fields(grid(d.rows(reduced)[1:]).text(",", "\n"))
	slices.Sort(got)
	d.same("reduced rows", strings.Join(got, "\n"), strings.Join([]string{
		"imsi" + abroad + "2320312345,data,5,,yes",
		"no-id,2026-09-01,232,data,10,,yes",
		"no-network" + abroad + ",data,5,,yes",
		"no-quantity" + abroad + "23203,data,,,no",
		"no-time,,23203,data,5,,yes",
		"parts,2026-09-01,232,data,12,,yes",
		"roaming" + abroad + "26201,data,5,,yes",
		"ship" + abroad + "232-9,data,5,,yes",
		"ship" + abroad + "232009,data,5,,yes",
		"sms,2026-09-01,232,sms_out,1,,yes",
		"spelt,2026-09-01,232,data,31,,yes",
		"word" + abroad + "AUTO,data,5,,yes",
	}, "\n"))
}

func TestTheClickHouseQueryTakesHomeFromThePolicy(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	policy := d.write("policy.toml", "[networks]\n\"232-9\" = \"XN\"\n\"It's A1\" = \"AT\"\n")
	d.contains(d.run("clickhouse-sql", "--policy", policy), `match(code, '^(232[0-9]{0,3}|AT|AUT([A-Z0-9]{2})?|IT\'S A1)$') AND code != '23209'`)
}
