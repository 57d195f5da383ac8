using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using PixelBridge.Engine.Common;
using PixelBridge.Engine.Configuration;
using PixelBridge.Engine.Diagnosis;
using PixelBridge.Engine.Settings;
using PixelBridge.Engine.Settings.Keys;
using PixelBridge.Engine.Settings.Reading;
using PixelBridge.Web.Http;
using PixelBridge.Web.Views;

namespace PixelBridge.Web.Routes;

/// <summary>Reading, checking and saving the settings. The ETag is the file's revision.</summary>
internal sealed class SettingsRoutes(SettingsStore settings, Diagnostician diagnostician, TimeProvider time)
{
    private const int MostChanges = 1024;
    private const string ChangesExample = """{"changes": [{"key": "Outputs:0:Universe", "value": 2}]}""";
    private const string FixExample = """{"id": "universe-off-by-one"}""";

    /// <summary>After this long, a reader gets the last known settings.</summary>
    public static readonly TimeSpan DiskTimeout = TimeSpan.FromSeconds(2);

    // A large plan takes megabytes to compile, so only one is handled at a time.
    private readonly WorkQueue _compiling = new();

    public IEnumerable<Route> All =>
    [
        new("GET", "/api/settings", Permission.View, ReadAsync),
        new("PUT", "/api/settings", Permission.Change, ReplaceAsync),
        new("PATCH", "/api/settings", Permission.Change, PatchAsync),
        new("POST", "/api/settings/check", Permission.Change, CheckAsync),
        new("POST", "/api/settings/revert", Permission.Change, context => SaveAsync(context, settings.Revert)),
        new("GET", "/api/settings/previous", Permission.Change, ReadPreviousAsync),
        new("GET", "/api/settings/backup", Permission.View, BackUpAsync),
        new("GET", "/api/settings/schema", Permission.View, context => context.WriteAsync(Exchange.Json, TidyForm.Of(KeyTable.Schema()))),
        new("POST", "/api/fixes", Permission.Change, FixAsync),
    ];

    public static string TagOf(string revision) => $"\"{revision}\"";

    private async Task ReadAsync(HttpContext context)
    {
        using var timeout = new CancellationTokenSource(DiskTimeout, time);
        var copy = await settings.ReadAsync(timeout.Token);
        context.Response.Headers.ETag = TagOf(copy.Revision);
        await context.WriteAsync(Exchange.Json, copy.Json);
    }

    private async Task ReadPreviousAsync(HttpContext context)
    {
        var previous = await _compiling.RunAsync(settings.Preview.OfRevert, context.RequestAborted);
        await context.WriteJsonAsync(new PreviousView(previous?.Document?[SettingsFile.Section]), ApiJson.Default.PreviousView);
    }

    private Task BackUpAsync(HttpContext context)
    {
        context.OfferAsFile(settings.Plan.Settings.Name, "settings.json");
        return ReadAsync(context);
    }

    private async Task ReplaceAsync(HttpContext context)
    {
        if (IfMatch(context).Length == 0)
        {
            throw new RefusedException(
                StatusCodes.Status428PreconditionRequired,
                "revision-needed",
                "Send If-Match with the ETag of GET /api/settings, or If-Match: * to overwrite whatever is there.");
        }

        var body = await context.ReadBodyAsync(Limits.FileBytes);
        await SaveAsync(context, revision => settings.Save(body, revision));
    }

    private async Task PatchAsync(HttpContext context)
    {
        var request = await context.ReadJsonAsync(ApiJson.Default.ChangesRequest, ChangesExample);
        if (request.Changes.Count is 0 or > MostChanges || request.Changes.Any(change => change is null))
        {
            throw RefusedException.BadRequest($"changes must list 1 to {MostChanges} keys, each with its value.");
        }

        await SaveAsync(context, revision => settings.Edit(keys => Apply(request.Changes, keys), revision));
    }

    // The finding is looked up while the store is held, so its fix is for the very settings that it changes, whatever their revision.
    private async Task FixAsync(HttpContext context)
    {
        var request = await context.ReadJsonAsync(ApiJson.Default.FixRequest, FixExample);
        await SaveAsync(context, _ => settings.Edit(keys => Apply(FixOf(request).Changes, keys)));
    }

    private Fix FixOf(FixRequest request)
    {
        var finding = diagnostician.Findings.FirstOrDefault(request.Names);
        return finding?.Fix ?? throw RefusedException.NotFound("That finding is gone, or has no fix.");
    }

    private static void Apply(IEnumerable<SettingChange> changes, JsonObject keys)
    {
        var mistakes = changes.Select(change => change.ApplyTo(keys)).OfType<Mistake>().ToList();
        if (mistakes.Count > 0)
        {
            throw Invalid(mistakes);
        }
    }

    private async Task CheckAsync(HttpContext context)
    {
        var body = await context.ReadBodyAsync(Limits.FileBytes);
        var withSettings = context.Request.Query["with"] == "settings";
        var view = await _compiling.RunAsync(() => Check(body, withSettings), context.RequestAborted);
        await context.WriteJsonAsync(view, ApiJson.Default.CheckView);
    }

    private CheckView Check(byte[] file, bool withSettings)
    {
        var reading = settings.Preview.OfSave(file);
        if (reading.Plan is not { } plan)
        {
            return new CheckView(reading.Mistakes, [], []);
        }

        var keys = withSettings ? reading.Document?[SettingsFile.Section] : null;
        return new CheckView([], [.. plan.Outputs.Select(PatchRow.Of)], [.. Doctor.Examine(plan).Select(FindingView.Of)], keys);
    }

    /// <param name="save">Takes the revision that the request expects.</param>
    private async Task SaveAsync(HttpContext context, Func<string?, SaveResult> save)
    {
        var expected = ExpectedRevision(context);
        var result = await _compiling.RunAsync(() => save(expected), context.RequestAborted);
        if (result.Outcome != SaveOutcome.Saved)
        {
            throw RefusalOf(result);
        }

        var tag = TagOf(result.Revision);
        context.Response.Headers.ETag = tag;
        await context.WriteJsonAsync(new SavedView(tag, result.HasChanged), ApiJson.Default.SavedView);
    }

    private static RefusedException RefusalOf(SaveResult result) => result.Outcome switch
    {
        SaveOutcome.Conflict => new RefusedException(StatusCodes.Status412PreconditionFailed, "conflict", SaveResult.ConflictMessage),
        SaveOutcome.Invalid => Invalid(result.Mistakes),
        _ => RefusedException.NotSaved(result.Mistakes[0].Message),
    };

    private static RefusedException Invalid(IReadOnlyList<Mistake> mistakes)
    {
        var more = mistakes.Count > 1 ? $" There are {Wording.Count(mistakes.Count, "mistake")} in all." : "";
        return new RefusedException(StatusCodes.Status422UnprocessableEntity, "invalid", $"Nothing changed. {mistakes[0]}{more}")
        {
            Mistakes = mistakes,
        };
    }

    private static string IfMatch(HttpContext context) => context.Request.Headers.IfMatch.ToString().Trim();

    // Proxies that compress make an ETag weak, and people leave out its quotes.
    private static string? ExpectedRevision(HttpContext context)
    {
        var tag = IfMatch(context);
        return tag is "" or "*" ? null : tag.Replace("W/", "", StringComparison.Ordinal).Trim('"');
    }
}
