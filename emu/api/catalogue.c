/* vlcm.h: the models, their commands, and the diagnostic codes. */
#include "vlcm.h"

#include "device/diagnostics.h"
#include "kernels/cards.h"
#include "kernels/models.h"

static bool describe_model(const Model *model, vlcm_model_info *info)
{
    if (model)
        *info = (vlcm_model_info){model->name, model->kernel->name, model->summary, model->panel.width,
                                  model->panel.height};
    return model != NULL;
}

bool vlcm_model_at(size_t index, vlcm_model_info *info)
{
    return describe_model(model_at(index), info);
}

bool vlcm_model_named(const char *name, vlcm_model_info *info, vlcm_error *error)
{
    return check_model_name(name, error) && describe_model(model_named(name), info);
}

const char *vlcm_model_for_card(const char *folder, bool *is_told)
{
    Card card;
    const Model *model = card_open(&card, folder, NULL) ? model_suggested_by_card(&card) : NULL;
    if (is_told)
        *is_told = model && model_told_by_card(&card);
    card_close(&card);
    return model ? model->name : NULL;
}

bool vlcm_command_at(const char *model_name, size_t index, vlcm_command_info *info)
{
    const Model *model = model_named(model_name);
    for (size_t row = 0; model && row < model->kernel->command_count; row++) {
        const Command *command = &model->kernel->commands[row];
        if ((command->models & model->mask) && index-- == 0) {
            Cost cost = command_cost(model, command);
            *info = (vlcm_command_info){
                row,           command->opcode, command->name, command->layout, command->summary,
                !command->run, cost.fixed,      cost.per_pixel};
            return true;
        }
    }
    return false;
}

bool vlcm_code_at(size_t index, vlcm_code_info *info)
{
    if (index >= DIAGNOSTIC_CODES)
        return false;
    const DiagnosticKind *kind = &diagnostic_kinds[index];
    *info = (vlcm_code_info){kind->code, kind->explanation, kind->severity};
    return true;
}
