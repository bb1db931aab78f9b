#!/usr/bin/env bash
# A real S3 server (Ceph's gateway, one node, data in memory) on loopback. It checks signatures, POST policies,
# CORS rules and part sizes. Runs until it is interrupted, and prints "ready" once it takes requests.
# Needs Debian's packages: apt-get install --no-install-recommends radosgw ceph-mon ceph-osd
# It also takes the port above PORT.
# Usage: ceph-server.sh [PORT]      access key "test", secret "test-secret", region us-east-1, path-style addresses
set -euo pipefail
port=${1:-7480}
dir=$(mktemp -d)
pids=()
trap '{ kill -9 "${pids[@]}" || true; wait; } 2>/dev/null; rm -rf "$dir"' EXIT
fsid=$(cat /proc/sys/kernel/random/uuid)
monitor="[v2:127.0.0.1:$((port + 1))]"
export CEPH_CONF=$dir/ceph.conf
cat > "$CEPH_CONF" <<CONF
[global]
fsid = $fsid
mon host = $monitor
public addr = 127.0.0.1
cluster addr = 127.0.0.1
ms bind msgr1 = false
ms mon client mode = crc
auth cluster required = none
auth service required = none
auth client required = none
run dir = $dir
log file = $dir/\$name.log
mon cluster log file = $dir/cluster.log
crash dir = $dir
mon data = $dir/mon
mon data avail crit = 0
osd data = $dir/osd
osd objectstore = memstore
memstore device bytes = 8589934592
osd pool default size = 1
osd pool default pg num = 4
osd pool default pgp num = 4
osd crush chooseleaf type = 0
rgw data = $dir
rgw frontends = beast endpoint=127.0.0.1:$port
CONF
background() { "$@" >>"$dir/daemons.log" 2>&1 & pids+=($!); }
mkdir "$dir/mon" "$dir/osd"
monmaptool --create --addv a "$monitor" --fsid "$fsid" "$dir/monmap" >/dev/null
ceph-mon --mkfs -i a --monmap "$dir/monmap" >/dev/null
background ceph-mon -f -i a --public-addrv "$monitor"
osd=$(cat /proc/sys/kernel/random/uuid)
/usr/bin/python3 /usr/bin/ceph --connect-timeout 60 osd new "$osd" >/dev/null
ceph-osd -i 0 --mkfs --osd-uuid "$osd" >/dev/null 2>&1
background ceph-osd -f -i 0
timeout 120 radosgw-admin user create --uid test --display-name test --access-key test --secret test-secret >/dev/null
background radosgw -f
for _ in $(seq 120); do
  if curl -s -o /dev/null --noproxy '*' "http://127.0.0.1:$port"; then echo "ready on http://127.0.0.1:$port"; wait; fi
  sleep 1
done
tail "$dir/daemons.log" >&2
exit 1
