/** The words that are quoted when they are used as names on Oracle. */
export const KEYWORDS = `
access account activate add admin advise after all all_rows allocate alter analyze and any archive archivelog array as
asc at audit authenticated authorization autoextend automatic backup become before begin between bfile bitmap blob
block body by cache cache_instances cancel cascade cast cfile chained change char char_cs character check checkpoint
choose chunk clear clob clone close close_cached_open_cursors cluster coalesce column column_value columns comment
commit committed compatibility compile complete composite_limit compress compute connect connect_time constraint
constraints contents continue controlfile convert cost cpu_per_call cpu_per_session create curren_user current
current_schema cursor cycle dangling database datafile datafiles dataobjno date dba dbhigh dblow dbmac deallocate
debug dec decimal declare default deferrable deferred degree delete deref desc directory disable disconnect dismount
distinct distributed dml double drop dump each else enable end enforce entry escape except exceptions exchange
excluding exclusive execute exists expire explain extent extents externally failed_login_attempts false fast file
first_rows flagger float flob flush for force foreign freelist freelists from full function global global_name
globally grant group groups hash hashkeys having header heap identified idgenerators idle_time if immediate in
including increment ind_partition index indexed indexes indicator initial initially initrans insert instance instances
instead int integer intermediate intersect into is isolation isolation_level keep key kill label layer less level
library like limit link list lob local lock locked log logfile logging logical_reads_per_call
logical_reads_per_session long manage master max maxarchlogs maxdatafiles maxextents maxinstances maxlogfiles
maxloghistory maxlogmembers maxsize maxtrans maxvalue member min minextents minimum minus minvalue mls_label_format
mlslabel mode modify mount move mts_dispatchers multiset national nchar nchar_cs nclob needed nested nested_table_id
network new next noarchivelog noaudit nocache nocompress nocycle noforce nologging nomaxvalue nominvalue none noorder
nooverride noparallel noreverse normal nosort not nothing nowait null number numeric nvarchar2 object objno
objno_reuse of off offline oid oidindex old on online only opcode open optimal optimizer_goal option or order
organization oslabel overflow own package parallel partition password password_grace_time password_life_time
password_lock_time password_reuse_max password_reuse_time password_verify_function pctfree pctincrease pctthreshold
pctused pctversion percent permanent plan plsql_debug post_transaction precision preserve primary prior private
private_sga privilege privileges procedure profile public purge queue quota range raw rba read readup real rebuild
recover recoverable recovery ref references referencing refresh rename replace reset resetlogs resize resource
restricted return returning reuse reverse revoke role roles rollback row rowid rownum rows rule sample savepoint sb4
scan_instances schema scn scope sd_all sd_inhibit sd_show seg_block seg_file segment select sequence serializable
session session_cached_cursors sessions_per_user set share shared shared_pool shrink size skip skip_unusable_indexes
smallint snapshot some sort specification split sql_trace standby start statement_id statistics stop storage store
structure successful switch synonym sysdate sysdba sysoper system table tables tablespace tablespace_no tabno
temporary than the then thread time timestamp to toplevel trace tracing transaction transitional trigger triggers true
truncate tx type ub2 uba uid unarchived undo union unique unlimited unlock unrecoverable until unusable unused
updatable update usage use user using validate validation value values varchar varchar2 varying view when whenever
where with without work write writedown writeup xid year zone`
