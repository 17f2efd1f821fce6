package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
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
	client.Stdin, client.Stderr = strings.NewReader(input), &stderr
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
		server.Dir, server.Stderr = d.path(dir), t.Output()
		d.check(errors.Join(listeners[i].Close(), server.Start()))
		t.Cleanup(func() { _ = server.Wait() }) // The end of the test kills it.
	}
	for _, s := range shards {
		const create = `create table part (subscriber String, timestamp DateTime, network String, service String, quantity UInt64, record_id String, regulated String)
			engine = MergeTree order by timestamp`
		_, err := s.query(t.Context(), create, "")
		for tries := 0; err != nil && tries < 300; tries++ {
			time.Sleep(100 * time.Millisecond)
			_, err = s.query(t.Context(), create, "")
		}
		d.check(err)
	}
	_, err := shards[0].query(t.Context(), "create table usage as part engine = Distributed(both, default, part)", "")
	d.check(err)
	return shards
}

func TestClickHouseReducesRecordsWithoutChangingAResult(t *testing.T) {
	if os.Getenv("FAIRROAM_CLICKHOUSE") == "" {
		t.Skip("set FAIRROAM_CLICKHOUSE=1 to start a cluster")
	}
	t.Parallel()
	d, p := newDesk(t), newPopulation(0)
	shards := d.startCluster()
	input, tables := p.write(d, 1), p.tables()
	// The rows lie on either shard. Every tenth with an id lies on both, and is larger on one.
	var parts [2]grid
	for i, row := range tables[3][1:] {
		row = slices.Clone(row)
		start, _, _ := timeIn(strings.Replace(row[1], " ", "T", 1))
		row[1], row[6] = strconv.FormatInt(start.Unix(), 10), map[string]string{"true": "yes", "false": "no"}[row[6]]
		parts[i%2] = append(parts[i%2], row)
		if i%10 == 0 && row[5] != "" {
			parts[1] = append(parts[1], slices.Concat(row[:4], []string{row[4] + "0"}, row[5:]))
		}
	}
	for i, s := range shards {
		_, err := s.query(t.Context(), "insert into part format CSV", parts[i].text(",", "\n"))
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
