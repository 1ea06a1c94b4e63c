# shellcheck shell=bash
# Runs the jobs that `.ci/run` lists. The job NAME is the function `run_NAME`.

# The status with which `.ci/need` says that a tool is missing.
readonly MISSING_TOOL=77

main_jobs=()
side_jobs=()
listing=

job() {
    main_jobs+=("$1")
    listing+=$(printf '%-10s %s' "$1" "$2")$'\n'
}

side_job() {
    side_jobs+=("$1")
    listing+=$(printf '%-10s %s' "$1" "$2")$'\n'
}

# Runs the named jobs in order, also after one has failed, and adds their results to the summary.
# Never call it in a condition, since Bash would then ignore the errors inside each job.
run_jobs() {
    local name started status result
    for name in "$@"; do
        echo "== $name"
        started=$SECONDS
        set +e
        (
            set -e
            "run_$name"
        )
        status=$?
        set -e
        if ((status == 0)); then
            result=passed
        elif ((status != MISSING_TOOL)); then
            result=FAILED
        elif [[ ${CI:-} == true ]]; then
            result="FAILED, since a tool is missing"
        else
            result="skipped, since a tool is missing"
        fi
        printf '%-10s %4d s  %s\n' "$name" $((SECONDS - started)) "$result" >>"$logs/summary"
        [[ $result != FAILED* ]] || touch "$logs/failed"
    done
}

# rustc often uses one core alone, so the side jobs run in the background at a lower priority.
run_all_jobs() {
    # With job control they are one process group, which can be ended as a whole.
    set -m
    run_jobs "${side_jobs[@]}" </dev/null >"$logs/side" 2>&1 &
    side_group=$!
    set +m
    renice -n 10 -g "$side_group" >/dev/null || true

    run_jobs "${main_jobs[@]}"
    wait "$side_group"
    side_group=
    cat "$logs/side"
}

clean_up() {
    [[ -z ${side_group:-} ]] || kill -- "-$side_group" 2>/dev/null || true
    rm -rf "$logs"
}

main() {
    if [[ ${1:-} =~ ^(--list|--help|-h)$ ]]; then
        printf 'Usage: .ci/run [JOB...]\n\n%s' "$listing"
        return
    fi
    local name
    for name in "$@"; do
        if [[ " ${main_jobs[*]} ${side_jobs[*]} " != *" $name "* ]]; then
            printf 'error: there is no job called "%s". These are the jobs:\n\n%s' "$name" "$listing" >&2
            exit 2
        fi
    done

    logs=$(mktemp -d)
    trap clean_up EXIT
    if (($# == 0)); then
        run_all_jobs
    else
        run_jobs "$@"
    fi
    echo "== summary, after $SECONDS s"
    cat "$logs/summary"
    [[ ! -e $logs/failed ]]
}
