-- For reporting tools. These views keep their columns in every release; the tables may not.

CREATE VIEW report_job AS
SELECT job.id,
       job.state,
       recipe_revision.part,
       recipe_revision.name AS recipe,
       recipe_revision.number AS revision,
       recipe_revision.image_name,
       recipe_revision.image_sha256,
       job.work_order,
       job.lot,
       job.quantity,
       job.passed,
       job.failed,
       job.faults,
       job.aborted,
       job.simulated,
       job.created_by,
       job.created_at,
       job.ended_at
FROM job
JOIN recipe_revision ON recipe_revision.id = job.revision_id;

CREATE VIEW report_cycle AS
SELECT cycle.id,
       cycle.job_id,
       report_job.work_order,
       report_job.lot,
       report_job.recipe,
       report_job.revision,
       cycle.image_sha256,
       cycle.station,
       cycle.socket,
       cycle.operator,
       cycle.part,
       cycle.outcome,
       cycle.failure_code,
       cycle.failure ->> 'message' AS failure_message,
       cycle.manufacturer_code,
       cycle.device_code,
       cycle.security_code,
       cycle.serial,
       coalesce(
           cycle.security_code,
           cycle.outbox_id || '/' || coalesce(cycle.retest_of, cycle.sequence)) AS chip,
       cycle.simulated,
       cycle.started_at,
       cycle.ended_at,
       cycle.recorded_at,
       cycle.identify_micros,
       cycle.check_protection_micros,
       cycle.check_blank_micros,
       cycle.erase_micros,
       cycle.program_micros,
       cycle.verify_micros,
       cycle.protect_micros,
       cycle.agent_version
FROM cycle
JOIN report_job ON report_job.id = cycle.job_id;

CREATE VIEW report_yield AS
SELECT start AS hour,
       job_id,
       station,
       socket,
       passed,
       failed,
       faults,
       aborted,
       chips,
       first_pass_chips,
       final_pass_chips,
       simulated
FROM yield_period
WHERE span = 'hour' AND by_socket;
