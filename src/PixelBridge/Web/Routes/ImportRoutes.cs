using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Boards;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Importing;
using PixelBridge.Engine.Importing.Description;
using PixelBridge.Web.Http;
using PixelBridge.Web.Views;

namespace PixelBridge.Web.Routes;

/// <summary>What another program's files would make of the settings. It saves nothing, and the files are neither kept nor logged.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore holds no handle.")]
internal sealed class ImportRoutes(SettingsStore settings, TimeProvider time)
{
    private static readonly ImportFilesView Wanted = new([.. Importer.UsualNames], ImportLimits.Files, ImportLimits.Bytes);

    // The files take tens of megabytes, so the next upload is not read before the last is answered.
    private readonly SemaphoreSlim _turn = new(1);
    private readonly WorkQueue _importing = new();

    public IEnumerable<Route> All =>
    [
        new("GET", "/api/import", Permission.View, context => context.WriteJsonAsync(Wanted, ApiJson.Default.ImportFilesView)),
        new("POST", "/api/import", Permission.Change, ImportAsync),
    ];

    private async Task ImportAsync(HttpContext context)
    {
        string? controller = context.Request.Query["controller"];
        ImportView view;
        await _turn.WaitAsync(context.RequestAborted);
        try
        {
            var files = await ImportUpload.ReadAsync(context);
            using var timeout = new CancellationTokenSource(SettingsRoutes.DiskTimeout, time);
            var current = await settings.ReadAsync(timeout.Token);
            view = await _importing.RunAsync(() => Import(files, controller, current), CancellationToken.None);
        }
        finally
        {
            _turn.Release();
        }

        await context.WriteJsonAsync(view, ApiJson.Default.ImportView);
    }

    private ImportView Import(List<ImportFile> files, string? controller, SettingsCopy current)
    {
        var result = Importer.Import(files, settings.Plan.Machine, controller, Hat.Find(settings.Plan.Settings.Hat));
        if (result is not ImportRefusal refusal)
        {
            return new ImportView(Choice: null, Preview((ImportedSettings)result, current));
        }

        if (refusal.Controllers.Count == 0)
        {
            throw new RefusedException(422, "not-imported", refusal.Reason);
        }

        return new ImportView(new ImportChoiceView(refusal.Reason, refusal.Controllers), Preview: null);
    }

    private ImportPreviewView Preview(ImportedSettings imported, SettingsCopy current)
    {
        var file = JsonNode.Parse(current.Json.Span)!.AsObject();
        var mergeNotes = ImportMerge.Into(file, imported.Document);
        var reading = settings.Preview.OfSave(TidyForm.Of(file));
        var findings = reading.Plan is null ? [] : Doctor.Examine(reading.Plan);
        var unnoted = findings.Where(finding => !imported.Notes.Any(note => note.Contains(finding.Message, StringComparison.Ordinal)));
        return new ImportPreviewView(
            imported.Program,
            imported.Controller,
            [.. imported.Notes, .. mergeNotes],
            reading.Mistakes,
            Outputs: reading.Plan is null ? [] : [.. reading.Plan.Outputs.Select(PatchRow.Of)],
            Findings: [.. unnoted.Select(FindingView.Of)],
            file,
            SettingsRoutes.TagOf(current.Revision));
    }
}
